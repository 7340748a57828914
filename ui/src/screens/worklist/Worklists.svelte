<!-- @component The path names the list; without one, the first that has entries. -->
<script lang="ts">
  import ClipboardCheck from '@lucide/svelte/icons/clipboard-check';
  import Download from '@lucide/svelte/icons/download';
  import { call } from '$lib/api';
  import { Button, Loaded, Page, saveFile, Select, TextField } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { preferences } from '$lib/preferences.svelte';
  import { maySaveList } from '$lib/rights';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { callLatestOnly, load } from '$lib/work.svelte';
  import { t } from './text';
  import WorklistButtons from './WorklistButtons.svelte';
  import WorklistTable from './WorklistTable.svelte';

  let { path }: { path: string[] } = $props();

  let domain = $state('');
  let search = $state('');
  let daysAhead = $state(90);
  const query = $derived({ domain: domain || null, search, daysAhead });
  const studies = load(() => call('list_studies', {}));
  const readable = $derived(studies.value?.filter(({ rights }) => rights.includes('read')) ?? []);
  const ask = callLatestOnly('count_worklists');
  const counts = load(() => ask({ query }));
  const chosen = $derived(
    counts.value?.find(({ list }) => list === path[0]) ?? counts.value?.find(({ count }) => count) ?? counts.value?.[0],
  );
  const list = $derived(chosen?.list);
</script>

<Page title={t('title')}>
  {#snippet actions()}
    {#if list && maySaveList(readable, domain)}
      <Button
        icon={Download}
        disabled={!chosen?.count}
        onclick={() => saveFile('save_worklist', { list, query, language: preferences.language })}
      >
        {t('csv')}
      </Button>
    {/if}
    {#if list === 'unchecked' && chosen?.count && session.can('check')}
      <Button variant="primary" icon={ClipboardCheck} onclick={() => go('checking', domain, search)}>
        {t('startChecking')}
      </Button>
    {/if}
  {/snippet}

  <Loaded from={counts}>
    {#snippet children(counts)}<WorklistButtons {counts} current={list} />{/snippet}
  </Loaded>

  <div class="row filters">
    <div><TextField type="search" label={t('search')} placeholder={t('search')} hideLabel bind:value={search} /></div>
    {#if readable.length > 1}
      <Select
        label={t('study')}
        hideLabel
        options={[{ value: '', label: t('allStudies') }, ...optionsOf(readable)]}
        bind:value={domain}
      />
    {/if}
    {#if list === 'expiring' || list === 'comingOfAge'}
      <Select
        label={t('horizon')}
        hideLabel
        options={[30, 90, 180, 365].map((count) => ({ value: count, label: t('nextDays', { count }) }))}
        bind:value={daysAhead}
      />
    {/if}
  </div>

  {#if chosen}
    {#key list}<WorklistTable {...chosen} {query} studies={readable} />{/key}
  {/if}
</Page>

<style>
  .filters div {
    flex: 1 1 14rem;
  }
</style>
