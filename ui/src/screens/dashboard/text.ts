import de from '$translations/de/ui/dashboard.json';
import en from '$translations/en/ui/dashboard.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
