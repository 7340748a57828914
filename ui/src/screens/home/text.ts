import de from '$translations/de/ui/home.json';
import en from '$translations/en/ui/home.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
