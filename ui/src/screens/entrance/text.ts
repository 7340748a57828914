import de from '$translations/de/ui/entrance.json';
import en from '$translations/en/ui/entrance.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
