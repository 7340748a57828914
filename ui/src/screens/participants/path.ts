import type { Ids } from '$lib/door';

/** For `go`: the page of whoever has these ids. */
export function participantPath(domain: string, ids: Ids): [string, ...string[]] {
  return ['participants', domain, JSON.stringify(ids)];
}
