import de from '$translations/de/ui/access-rules.json';
import en from '$translations/en/ui/access-rules.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
