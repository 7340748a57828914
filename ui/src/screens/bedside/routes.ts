// The ways into recording, for other screens.

import { call, type Ids } from '$lib/api';
import { go } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import type { InitialIds, TypedIds } from './start/ids';

function open(domain: string, initialIds: InitialIds) {
  go('record', domain, JSON.stringify(initialIds));
}

/** Offers the forms for whoever has these ids. Of them, the new form carries only the main one. */
export function startFor(domain: string, known: Ids = {}) {
  open(domain, { known });
}

/** Offers the forms for just these ids. `isGuess` says that nobody has chosen their type. */
export function startWith(domain: string, typed: TypedIds, { isGuess = false } = {}) {
  open(domain, { typed, isGuess });
}

/** Opens a draft for staff; for a finished one, its PDF and the record of the participant's copy. */
export function resume(draft: string) {
  go('draft', draft);
}

/** The session then shows participant mode, whatever screen was open. */
export async function handToParticipant(draft: string) {
  session.accept(await call('hand_to_participant', { draft }));
}
