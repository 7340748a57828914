import { call } from '$lib/api';
import type { DraftSession } from '../draft-session.svelte';

export function addGuardian(draftSession: DraftSession) {
  return draftSession.run((draft) => call('choose_signers', { draft, signers: draftSession.view.signersWithGuardian }));
}
