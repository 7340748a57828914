<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { type TrailFormat, type TrailQuery, type TrailRow, type TrailTopic } from '$lib/api';
  import { formatMoment, pick } from '$lib/i18n';
  import { Badge, Button, Card, Empty, Loaded, Pager, saveFile, Select, Table, TextField } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { callLatestOnly, load } from '$lib/work.svelte';
  import { t } from '../text';
  import AuditEntryDialog from './AuditEntryDialog.svelte';

  const PAGE_SIZE = 25;
  const TOPICS: TrailTopic[] = ['documents', 'views', 'exports', 'erasures', 'studies', 'logins', 'device'];
  const blank = () => ({ search: '', user: '', topic: '' as TrailTopic | '', from: '', to: '' });

  let entered = $state(blank());
  let filtersWanted = $state(false);
  let opened = $state.raw<TrailRow>();

  const query: TrailQuery = $derived(Object.fromEntries(Object.entries(entered).filter(([, value]) => value.trim())));
  const filtersShown = $derived(filtersWanted || Object.keys(query).some((part) => part !== 'search'));
  /** Falls back to the first page whenever the query changes. */
  let skip = $derived.by(() => {
    void query;
    return 0;
  });
  const ask = callLatestOnly('list_trail');
  const page = load(() => ask({ query, skip, most: PAGE_SIZE }));

  const all = $derived({ value: '' as const, label: t('trail.all') });
  const users = $derived([all, ...(page.value?.users ?? []).map((value) => ({ value, label: value }))]);
  const topics = $derived([all, ...TOPICS.map((value) => ({ value, label: t(`topic.${value}`) }))]);

  const save = (format: TrailFormat) => saveFile('save_trail', { query, format, language: preferences.language });
</script>

<div class="row">
  <div class="search">
    <TextField
      type="search"
      label={t('trail.search')}
      placeholder={t('trail.search')}
      hideLabel
      bind:value={entered.search}
    />
  </div>
  <div class="row">
    <Button icon={ListFilter} aria-expanded={filtersShown} onclick={() => (filtersWanted = !filtersShown)}>
      {t('trail.filters')}
    </Button>
    <Button icon={Download} disabled={!page.value?.total} onclick={() => save('csv')}>{t('trail.csv')}</Button>
    <Button icon={Download} disabled={!page.value?.total} onclick={() => save('fhir')}>{t('trail.fhir')}</Button>
  </div>
</div>

{#if filtersShown}
  <Card>
    <div class="filters">
      <Select label={t('trail.topic')} options={topics} bind:value={entered.topic} />
      <Select label={t('trail.user')} options={users} bind:value={entered.user} />
      <TextField type="date" label={t('trail.from')} max="9000-12-31" bind:value={entered.from} />
      <TextField type="date" label={t('trail.to')} max="9000-12-31" bind:value={entered.to} />
    </div>
  </Card>
{/if}

<Loaded from={page}>
  {#snippet children({ rows, total })}
    {#if total > 0}
      <Table
        label={t('trail')}
        columns={[t('trail.time'), t('trail.user'), t('trail.action'), t('trail.note')]}
        {rows}
        open={(row) => (opened = row)}
      >
        {#snippet lead({ at })}<span class="time">{at ? formatMoment(at) : '?'}</span>{/snippet}
        {#snippet cells(row)}
          <td><bdi>{row.user}</bdi></td>
          <td class="what">
            {pick(row.label)}
            <p class="small muted"><bdi>{row.participant ?? row.about}</bdi></p>
          </td>
          <td class="note">
            {#if row.noteErased}<Badge>{t('trail.erased')}</Badge>{:else}<p class="small">{pick(row.noteLabel)}</p>{/if}
          </td>
        {/snippet}
      </Table>
      <Pager size={PAGE_SIZE} {total} bind:offset={skip} />
    {:else}
      <Empty icon={SearchX} title={t('trail.none')} text={t('trail.none.text')}>
        <Button onclick={() => (entered = blank())}>{t('trail.clear')}</Button>
      </Empty>
    {/if}
  {/snippet}
</Loaded>

{#if opened}<AuditEntryDialog row={opened} onclose={() => (opened = undefined)} />{/if}

<style>
  .search {
    flex: 1 1 20rem;
  }
  .filters {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(12.5rem, 100%), 1fr));
    gap: var(--space-4);
  }
  .time {
    white-space: nowrap;
  }
  .what p,
  .note {
    overflow-wrap: anywhere;
  }
  .what {
    width: 34%;
  }
  .note p {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
