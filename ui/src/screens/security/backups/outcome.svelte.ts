import type { Problem, Restored } from '$lib/api';

/** A restore ends the login and with it every screen, so the login screen tells how it went. */
export const restoreOutcome = $state<{ restored?: Restored; problems?: Problem[] }>({});

/** Who has gained a yes or lost a no by it. It names participants, and so waits on the home screen of that user. */
export const restoreGains = $state<{ user: string; gains: Problem[] }>({ user: '', gains: [] });
