<!-- @component The search; with a `participantPath`, that person's page. -->
<script lang="ts">
  import { call, type Ids } from '$lib/door';
  import { Loaded, Page } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import Finder from './Finder.svelte';
  import Participant from './Participant.svelte';
  import StatusList from './StatusList.svelte';
  import { t } from './text';

  let { path }: { path: string[] } = $props();

  const [domain, ids] = $derived(path);
  const studies = load(async () => (await call('list_studies', {})).filter(({ rights }) => rights.includes('read')));
  const study = $derived(studies.value?.find(({ name }) => name === domain));
</script>

{#if study && ids}
  {#key path}<Participant {study} ids={JSON.parse(ids) as Ids} />{/key}
{:else}
  <Page title={t('title')} lead={t('lead')} width="narrow">
    <Loaded from={studies}>
      {#snippet children(studies)}
        <Finder {studies} />
        <StatusList {studies} />
      {/snippet}
    </Loaded>
  </Page>
{/if}
