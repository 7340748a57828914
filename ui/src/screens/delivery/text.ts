import de from '$translations/de/ui/delivery.json';
import en from '$translations/en/ui/delivery.json';
import { catalogue } from '$lib/i18n';

export const t = catalogue({ en, de });
