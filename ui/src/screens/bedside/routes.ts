// The ways into recording, for other screens.

import { call, type Ids } from '$lib/door';
import { go } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';

/** Offers the forms for these ids. */
export function startFor(domain: string, ids: Ids = {}) {
  go('record', domain, JSON.stringify(ids));
}

/** Opens a draft for staff; for a finished one, its PDF and the record of the participant's copy. */
export function resume(draft: string) {
  go('draft', draft);
}

/** The session then shows participant mode, whatever screen was open. */
export async function handToParticipant(draft: string) {
  session.accept(await call('hand_to_participant', { draft }));
}
