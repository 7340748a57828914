import de from '$translations/de/ui/participants.json';
import en from '$translations/en/ui/participants.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
