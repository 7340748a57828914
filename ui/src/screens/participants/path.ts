import type { Ids, ParticipantId } from '$lib/door';

/** For `go`: the page of whoever has these ids. */
export function participantPath(domain: string, ids: Ids): [string, ...string[]] {
  return ['participants', domain, JSON.stringify(ids)];
}

export const idsOf = (ids: Ids): ParticipantId[] => Object.entries(ids).map(([type, value]) => ({ type, value }));
