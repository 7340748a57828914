import de from '$translations/de/ui/guard.json';
import en from '$translations/en/ui/guard.json';
import { catalogue } from '../i18n';

export const t = catalogue({ en, de });
