// The guard: a change by which a no would go needs the right to check documents, and a reason.

import { call, problemsOf, type GuardedChange } from '../api';

export { default as GainsNotice } from './GainsNotice.svelte';
export { default as GuardDialog } from './GuardDialog.svelte';

const CODES = ['yes_would_return', 'no_would_vanish'];

/** Whether what an operation threw comes from the guard. */
export function isGuardError(error: unknown): boolean {
  return problemsOf(error).some(({ code }) => CODES.includes(code));
}

/** For joining ids, which the plain operations never refuse: ask first, and if so open `GuardDialog` in their place. */
export async function wouldEndNo(change: GuardedChange): Promise<boolean> {
  const { gains } = await call('preview_guard', { change });
  return gains.length > 0;
}

/** Runs a plain operation. True if the guard stopped it: then open `GuardDialog`. Any other error is thrown. */
export async function stoppedByGuard(operation: () => Promise<unknown>): Promise<boolean> {
  try {
    await operation();
    return false;
  } catch (error) {
    if (isGuardError(error)) return true;
    throw error;
  }
}
