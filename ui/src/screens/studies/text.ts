import de from '$translations/de/ui/studies.json';
import en from '$translations/en/ui/studies.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
