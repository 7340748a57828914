// A minor's yes, for which no guardian is to sign yet.

import { call, type DraftView } from '$lib/api';
import type { Sitting } from '../sitting.svelte';

export const lacksGuardian = (view: DraftView) => view.signingProblems.some(({ code }) => code === 'guardian_missing');

/** A guardian signs in the participant's place, so a child who has signed already is named to keep that signature. */
export function addGuardian(sitting: Sitting) {
  return sitting.run((draft) => {
    const { signers, chosenSigners } = sitting.view;
    const signed = signers.filter(({ signature, onPaper }) => signature || Object.values(onPaper).some(Boolean));
    const child = signed.map(({ role }) => role).filter((role) => role === 'participant');
    return call('choose_signers', { draft, signers: [...chosenSigners, ...child, 'guardian'] });
  });
}
