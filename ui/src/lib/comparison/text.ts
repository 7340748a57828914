import de from '$translations/de/ui/comparison.json';
import en from '$translations/en/ui/comparison.json';
import { catalogue } from '../i18n';

export const t = catalogue({ en, de });
