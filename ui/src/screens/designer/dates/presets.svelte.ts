import { call } from '$lib/api';
import { load } from '$lib/work.svelte';
import type { Workbench } from '../edited-study.svelte';

/** They follow the policies' MII codes, so they are fetched anew after each save. */
export function loadPresets(bench: Workbench) {
  return load(() => {
    void bench.round;
    return call('show_date_presets', { domain: bench.name });
  });
}
