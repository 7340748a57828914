// The one line that a save is summed up in.

import type { SaveEffect } from '$lib/api';

export type Outcome = 'done' | 'endsNothing' | 'overruled' | 'warned' | 'notInEffect' | 'permitsNothing';

/** Only `done` is good news. */
export function outcomeOf(effect: SaveEffect, isWithdrawal: boolean): Outcome {
  if (isWithdrawal && effect.ended.length === 0) return 'endsNothing';
  if (effect.staysForbidden.length + effect.staysPermitted.length > 0) return 'overruled';
  if (effect.warnings.length > 0) return 'warned';
  if (isWithdrawal || effect.permitted.length > 0) return 'done';
  return effect.notInEffect.length > 0 ? 'notInEffect' : 'permitsNothing';
}
