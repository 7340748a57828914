import de from '$translations/de/ui/research.json';
import en from '$translations/en/ui/research.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
