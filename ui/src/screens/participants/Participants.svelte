<!-- @component The lists, of which the path can name one; with a `participantPath`, that person's page. -->
<script lang="ts">
  import UserRound from '@lucide/svelte/icons/user-round';
  import { call, type Ids } from '$lib/api';
  import { Empty, Loaded, Page, Tabs } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { ListState } from './list-state.svelte';
  import Participant from './Participant.svelte';
  import ParticipantList from './ParticipantList.svelte';
  import StatusChanges from './StatusChanges.svelte';
  import StatusList from './StatusList.svelte';
  import { t } from './text';

  type Tab = 'everyone' | 'list' | 'changes';

  let { path }: { path: string[] } = $props();

  const [domain, ids, ...origin] = $derived(path);
  const listState = new ListState();
  const studies = load(async () => (await call('list_studies', {})).filter(({ rights }) => rights.includes('read')));
  const study = $derived(studies.value?.find(({ name }) => name === domain));
  const changes = load(() => call('list_status_changes', { skip: 0, most: 0 }));
  const tabs = $derived.by(() => {
    const offered: Tab[] = ['everyone'];
    if (studies.value?.some(({ rights }) => rights.includes('export'))) offered.push('list');
    if (changes.value?.total || path[0] === 'changes') offered.push('changes');
    return offered;
  });
  const tab = $derived(tabs.find((name) => name === path[0]) ?? 'everyone');
</script>

{#if study && ids}
  {#key path}<Participant {study} ids={JSON.parse(ids) as Ids} {origin} />{/key}
{:else}
  <Page title={t('title')} lead={t('lead')}>
    <Loaded from={studies}>
      {#snippet children(studies)}
        {@const listed = studies.find(({ name }) => name === listState.domain) ?? studies[0]}
        {#if !listed}
          <Empty icon={UserRound} title={t('empty')} text={t('empty.text')} />
        {:else if tabs.length === 1}
          <ParticipantList {studies} study={listed} {listState} />
        {:else}
          <Tabs
            label={t('title')}
            tabs={tabs.map((value) => ({ value, label: t(value) }))}
            bind:value={() => tab, (chosen) => go('participants', chosen)}
          >
            {#if tab === 'list'}
              <StatusList {studies} />
            {:else if tab === 'changes'}
              <StatusChanges {studies} />
            {:else}
              <ParticipantList {studies} study={listed} {listState} />
            {/if}
          </Tabs>
        {/if}
      {/snippet}
    </Loaded>
  </Page>
{/if}
