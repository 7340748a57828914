// Whether the user has been waiting for the core for over a second.

const SLOW_AFTER_MS = 1000;

export const slowCalls = $state({
  /** The calls that have taken that long. */
  calls: 0,
  /** Those that end in a native dialog, and so may only be waiting for the user. */
  dialogs: 0,
});

export async function countWhileSlow<T>(kind: keyof typeof slowCalls, answer: Promise<T>) {
  let isSlow = false;
  const timer = setTimeout(() => {
    isSlow = true;
    slowCalls[kind] += 1;
  }, SLOW_AFTER_MS);
  try {
    return await answer;
  } finally {
    clearTimeout(timer);
    if (isSlow) slowCalls[kind] -= 1;
  }
}
