import { call } from '$lib/api';
import { load } from '$lib/work.svelte';
import type { EditedStudy } from '../edited-study.svelte';

/** They follow the policies' MII codes, so they are fetched anew after each save. */
export function loadPresets(study: EditedStudy) {
  return load(() => {
    void study.storeChanges;
    return call('show_date_presets', { domain: study.name });
  });
}
