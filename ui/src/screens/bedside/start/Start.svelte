<!-- @component The path is a domain and the ids as JSON; see `startFor`. -->
<script lang="ts">
  import { call, type Ids } from '$lib/door';
  import { Loaded, Page } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { t } from '../text';
  import Choosing from './Choosing.svelte';
  import { recordable, usualStudy } from './studies';

  let { path }: { path: string[] } = $props();

  const studies = load(async () => recordable(await call('list_studies', {})));
  const ids: Ids = $derived(JSON.parse(path[1] ?? '{}'));
</script>

<Page title={t('start')} width="narrow" back={() => go('home')}>
  <Loaded from={studies}>
    {#snippet children(studies)}
      {@const study = studies.find(({ name }) => name === path[0]) ?? usualStudy(studies)}
      {#if study}
        {#key path.join()}<Choosing {studies} {study} initial={ids} />{/key}
      {:else}
        <p>{t('start.noForms')}</p>
      {/if}
    {/snippet}
  </Loaded>
</Page>
