import type { Problem, Restored } from '$lib/door';

/** A restore ends the login and with it every screen, so the login screen tells how it went. */
export const outcome = $state<{ restored?: Restored; problems?: Problem[] }>({});
