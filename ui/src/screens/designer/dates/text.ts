import de from '$translations/de/ui/data-dates.json';
import en from '$translations/en/ui/data-dates.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
