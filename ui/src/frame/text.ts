import de from '$translations/de/ui/frame.json';
import en from '$translations/en/ui/frame.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
