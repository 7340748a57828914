import { createContext } from 'svelte';
import type { ItemRef } from '$lib/api';
import { go } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import { Workbench } from './edited-study.svelte';

const [useBench, setBench] = createContext<Workbench>();
export { useBench };

/** They outlast the screen, so that an edit which could not be saved is still there when its author comes back. */
const benches = new Map<string, Workbench>();

export function provideBench(domain: string) {
  const id = `${session.login?.user.id} ${domain}`;
  const bench = benches.get(id) ?? new Workbench(domain);
  benches.set(id, bench);
  return setBench(bench);
}

export function openItem(bench: Workbench, item: ItemRef | null) {
  if (item) go('designer', bench.name, item.kind, item.key);
}
