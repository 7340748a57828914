import de from '$translations/de/ui/import.json';
import en from '$translations/en/ui/import.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
