import de from '$translations/de/ui/paper.json';
import en from '$translations/en/ui/paper.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
