import { problemsOf, save, type FileOperation, type Input } from '../door';
import { pick } from '../i18n';
import { t } from './text';

interface Toast {
  text: string;
  tone: 'good' | 'bad';
}

const SHOWN_MS = 6000;
let current = $state.raw<Toast>();

export const toasts = {
  get current() {
    return current;
  },
  dismiss() {
    current = undefined;
  },
};

/** Good news fades. Bad news stays until it is dismissed or replaced. */
export function toast(text: string, tone: Toast['tone'] = 'good') {
  const shown = { text, tone };
  current = shown;
  if (tone === 'good') setTimeout(() => current === shown && toasts.dismiss(), SHOWN_MS);
}

export function toastFailure(error: unknown) {
  const problems = problemsOf(error).filter((problem) => problem.code !== 'login_needed');
  if (problems.length > 0) toast(problems.map((problem) => pick(problem.text)).join('\n'), 'bad');
}

/** `save`, then says where the file went. */
export async function saveFile<Name extends FileOperation>(name: Name, input: Input<Name>) {
  const path = await save(name, input);
  if (path !== null) toast(t('saved', { path }));
  return path;
}
