import type { Ids, ParticipantId } from '$lib/api';
import { idsByType } from '$lib/ids';

/** For `go`: the page of whoever has these ids. */
export function participantPath(domain: string, ids: Ids): [string, ...string[]] {
  return ['participants', domain, JSON.stringify(ids)];
}

/** The page under the first of a person's ids. With all of them it would answer for two people who are mixed up. */
export function pathOfFirst(domain: string, ids: ParticipantId[]) {
  return participantPath(domain, idsByType(ids.slice(0, 1)));
}
