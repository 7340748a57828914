import de from '$translations/de/ui/worklist.json';
import en from '$translations/en/ui/worklist.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
