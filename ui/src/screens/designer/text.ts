import de from '$translations/de/ui/designer.json';
import en from '$translations/en/ui/designer.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
