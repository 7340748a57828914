// Whether the user has been waiting for the core for over a second.

const PATIENCE_MS = 1000;

export const waiting = $state({
  /** The calls that have taken that long. */
  calls: 0,
  /** Those that end in a native dialog, and so may only be waiting for the user. */
  dialogs: 0,
});

export async function counted<T>(kind: keyof typeof waiting, answer: Promise<T>) {
  let isSlow = false;
  const timer = setTimeout(() => {
    isSlow = true;
    waiting[kind] += 1;
  }, PATIENCE_MS);
  try {
    return await answer;
  } finally {
    clearTimeout(timer);
    if (isSlow) waiting[kind] -= 1;
  }
}
