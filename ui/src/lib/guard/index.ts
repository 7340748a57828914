// The guard: a change by which a no would go needs the right to check documents, and a reason.

import { problemsOf } from '../door';

export { default as Gains } from './Gains.svelte';
export { default as GuardDialog } from './GuardDialog.svelte';

const CODES = ['yes_would_return', 'no_would_vanish'];

/** Whether what an operation threw is the guard's refusal. */
export function isGuardRefusal(error: unknown): boolean {
  return problemsOf(error).some(({ code }) => CODES.includes(code));
}

/** Runs a plain operation. True if the guard stopped it: then open `GuardDialog`. Any other refusal is thrown. */
export async function stoppedByGuard(operation: () => Promise<unknown>): Promise<boolean> {
  try {
    await operation();
    return false;
  } catch (error) {
    if (isGuardRefusal(error)) return true;
    throw error;
  }
}
