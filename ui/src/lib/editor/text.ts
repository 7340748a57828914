import de from '$translations/de/ui/editor.json';
import en from '$translations/en/ui/editor.json';
import { catalogue } from '../i18n';

export const t = catalogue({ en, de });
