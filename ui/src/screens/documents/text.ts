import de from '$translations/de/ui/documents.json';
import en from '$translations/en/ui/documents.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
