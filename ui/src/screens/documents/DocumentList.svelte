<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FileText from '@lucide/svelte/icons/file-text';
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { mainFirst } from '$lib/ids';
  import { Badge, Button, Card, Empty, Loaded, Page, Pager, saveFile, Table, TextField } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { maySaveList } from '$lib/rights';
  import { go } from '$lib/router.svelte';
  import { callLatestOnly, load } from '$lib/work.svelte';
  import IdCell from '../participants/IdCell.svelte';
  import Filters from './Filters.svelte';
  import type { DocumentSearch } from './search.svelte';
  import { t } from './text';

  const PAGE_SIZE = 25;

  let { search }: { search: DocumentSearch } = $props();

  let filtersWanted = $state(false);
  const filtersShown = $derived(filtersWanted || search.filtered);
  const studies = load(() => call('list_studies', {}));
  const ask = callLatestOnly('list_documents');
  const list = load(() => ask({ query: search.query, skip: search.skip, most: PAGE_SIZE }));

  const mainTypeOf = (domain: string) => studies.value?.find(({ name }) => name === domain)?.mainIdType;
  const saveCsv = () => saveFile('save_documents', { query: search.query, language: preferences.language });
</script>

<Page title={t('title')}>
  {#snippet actions()}
    {#if maySaveList(studies.value ?? [], search.entered.domain)}
      <Button icon={Download} disabled={!list.value?.total} onclick={saveCsv}>{t('csv')}</Button>
    {/if}
  {/snippet}

  <div class="search">
    <TextField
      type="search"
      label={t('search')}
      placeholder={t('search')}
      hideLabel
      bind:value={search.entered.search}
    />
    <Button icon={ListFilter} aria-expanded={filtersShown} onclick={() => (filtersWanted = !filtersShown)}>
      {t('filters')}
    </Button>
  </div>
  {#if filtersShown}<Filters {search} />{/if}

  <Loaded from={list}>
    {#snippet children({ rows, total })}
      {#if total > 0}
        <Table
          label={t('title')}
          columns={[t('participant'), t('form'), t('date'), t('answers')]}
          {rows}
          open={({ id }) => go('documents', id)}
        >
          {#snippet lead({ domain, ids })}<IdCell ids={mainFirst(ids, mainTypeOf(domain))} />{/snippet}
          {#snippet cells(row)}
            <td class="form">
              {pick(row.label)}
              <p class="small muted">{t('version', { kind: pick(row.kindLabel), version: row.version })}</p>
            </td>
            <td class="day">{pick(row.day)}</td>
            <td>
              <div class="badges">
                {#if !row.counts}
                  <Badge tone="warn">{t('void')}</Badge>
                {:else}
                  {#if row.yes > 0}<Badge tone="good">{t('yes', { count: row.yes })}</Badge>{/if}
                  {#if row.no > 0}<Badge tone="bad">{t('no', { count: row.no })}</Badge>{/if}
                {/if}
              </div>
            </td>
          {/snippet}
        </Table>
        <Pager size={PAGE_SIZE} {total} bind:offset={search.skip} />
      {:else if search.narrowed}
        <Empty icon={SearchX} title={t('noMatch')} text={t('noMatch.text')}>
          <Button onclick={() => search.clear()}>{t('clear')}</Button>
        </Empty>
      {:else}
        <Card><Empty icon={FileText} title={t('empty')} text={t('empty.text')} /></Card>
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .search {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: var(--space-3);
  }
  .form {
    overflow-wrap: anywhere;
  }
  .day {
    white-space: nowrap;
  }
  .badges {
    display: flex;
    gap: var(--space-1);
  }
</style>
