import de from '$translations/de/ui/kit.json';
import en from '$translations/en/ui/kit.json';
import { catalogue } from '../i18n';

export const t = catalogue({ en, de });
