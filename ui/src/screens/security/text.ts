import de from '$translations/de/ui/security.json';
import en from '$translations/en/ui/security.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
