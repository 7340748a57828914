<!-- @component The path is a domain and the `InitialIds` as JSON; see `routes.ts`. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { Loaded, Page } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { t } from '../text';
  import NewForm from './NewForm.svelte';
  import type { InitialIds } from './ids';
  import { recordable, usualStudy } from './studies';

  let { path }: { path: string[] } = $props();

  const studies = load(async () => recordable(await call('list_studies', {})));
  const initialIds: InitialIds = $derived(JSON.parse(path[1] ?? '{}'));
</script>

<Page title={t('start')} width="narrow" back={() => go('home')}>
  <Loaded from={studies}>
    {#snippet children(studies)}
      {@const study = studies.find(({ name }) => name === path[0]) ?? usualStudy(studies)}
      {#if study}
        {#key path.join()}<NewForm {studies} {study} {initialIds} />{/key}
      {:else}
        <p>{t('start.noForms')}</p>
      {/if}
    {/snippet}
  </Loaded>
</Page>
