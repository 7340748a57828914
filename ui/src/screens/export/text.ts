import de from '$translations/de/ui/export.json';
import en from '$translations/en/ui/export.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
