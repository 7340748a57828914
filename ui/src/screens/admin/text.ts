import de from '$translations/de/ui/admin.json';
import en from '$translations/en/ui/admin.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
