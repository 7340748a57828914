import { problemsOf, save, type FileOperation, type Input } from '../api';
import { pick } from '../i18n';
import { t } from './text';

interface Toast {
  text: string;
  tone: 'good' | 'bad';
  shownAt: number;
  /** It is about a screen that the user has left. */
  isEarlier: boolean;
}

const SHOWN_MS = 6000;
let current = $state.raw<Toast>();
/** How often `moveOn` was called. */
let moves = 0;

export const toasts = {
  get current() {
    return current;
  },
  dismiss() {
    current = undefined;
  },
  /** Another screen or person is shown. Only bad news that there was no time to read comes along. */
  moveOn() {
    moves += 1;
    const isUnread = current?.tone === 'bad' && performance.now() - current.shownAt < SHOWN_MS;
    current = current && isUnread ? { ...current, isEarlier: true } : undefined;
  },
};

/** Good news fades, bad news does not. Both belong to the screen that is open, so for the next one `go` first. */
export function toast(text: string, tone: Toast['tone'] = 'good') {
  const shown = { text, tone, shownAt: performance.now(), isEarlier: false };
  current = shown;
  if (tone === 'good') setTimeout(() => current === shown && toasts.dismiss(), SHOWN_MS);
}

export function toastFailure(error: unknown) {
  const problems = problemsOf(error).filter((problem) => problem.code !== 'login_needed');
  if (problems.length > 0) toast(problems.map((problem) => pick(problem.text)).join('\n'), 'bad');
}

/** `toastFailure` for work that starts now, and may fail only after the user has moved on. */
export function toastLaterFailure() {
  const movesAtStart = moves;
  return (error: unknown) => {
    const before = current;
    toastFailure(error);
    const hasMovedOn = moves !== movesAtStart;
    if (current && current !== before && hasMovedOn) current = { ...current, isEarlier: true };
  };
}

/** `save`, then says where the file went. */
export async function saveFile<Name extends FileOperation>(name: Name, input: Input<Name>) {
  const path = await save(name, input);
  if (path !== null) toast(t('saved', { path }));
  return path;
}
