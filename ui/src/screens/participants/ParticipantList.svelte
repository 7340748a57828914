<!-- @component Everyone in a study, one row each, found by any of their ids. -->
<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import UserRound from '@lucide/svelte/icons/user-round';
  import { call, type ParticipantId, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsOf, idsText, idWithType } from '$lib/ids';
  import { Badge, Button, Card, Empty, Loaded, Pager, Select, Table, TextField, Tile, toastFailure } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { go } from '$lib/router.svelte';
  import { callLatestOnly, load } from '$lib/work.svelte';
  import type { ListState } from './list-state.svelte';
  import { pathOfFirst } from './path';
  import { STATUS_BADGES } from './status-badges';
  import { t } from './text';

  const PAGE_SIZE = 25;

  let { studies, study, listState }: { studies: StudyRow[]; study: StudyRow; listState: ListState } = $props();

  const search = $derived(listState.search.trim());
  const askList = callLatestOnly('list_participants');
  const list = load(async () => {
    // The rows stay on screen while those of another study load, and must open in their own.
    const asked = { domain: study.name, search };
    return { ...asked, ...(await askList({ ...asked, skip: listState.skip, most: PAGE_SIZE })) };
  });
  const askAll = callLatestOnly('search_ids');
  const inAll = load(async () => (search && studies.length > 1 ? askAll({ search }) : []));
  const inOthers = $derived(inAll.value?.filter(({ domain }) => domain !== study.name) ?? []);

  /** Under the id that was typed, if it is one: where two people are mixed up, that decides whose page it is. */
  function open(domain: string, ids: ParticipantId[]) {
    const typed = ids.filter(({ value }) => value.toLowerCase() === search.toLowerCase());
    go(...pathOfFirst(domain, [...typed, ...ids]));
  }

  /** A barcode scanner sends Enter before the list has caught up, so this asks anew. */
  async function openExact() {
    const everywhere = (await call('search_ids', { search })).filter(({ exact }) => exact);
    const here = everywhere.filter(({ domain }) => domain === study.name);
    const [only, ...others] = here.length > 0 ? here : everywhere;
    if (only && others.length === 0) open(only.domain, idsOf(only.ids));
  }
</script>

{#snippet askAnyway(value: string)}
  {#each study.idTypes as { name: type } (type)}
    <Button onclick={() => open(study.name, [{ type, value }])}>
      {t('askAbout', { id: idWithType({ type, value }, study.idTypes) })}
    </Button>
  {/each}
{/snippet}

<div class="row filters">
  <div>
    <TextField
      type="search"
      label={t('search')}
      placeholder={t('search')}
      hideLabel
      focused={document.activeElement?.role !== 'tab'}
      bind:value={listState.search}
      onkeydown={({ key }) => key === 'Enter' && openExact().catch(toastFailure)}
    />
  </div>
  {#if studies.length > 1}
    <Select
      label={t('study')}
      hideLabel
      options={optionsOf(studies)}
      bind:value={() => study.name, (name) => (listState.domain = name)}
    />
  {/if}
</div>

<Loaded from={list}>
  {#snippet children({ domain, search, rows, total })}
    {#if total > 0}
      <Table
        label={t('everyone')}
        columns={[t('person'), t('policiesNow'), t('documents'), t('lastDay')]}
        {rows}
        open={({ ids }) => open(domain, ids)}
      >
        {#snippet lead({ ids })}
          <bdi>{idsText(ids.slice(0, 1))}</bdi>
          <bdi class="others small muted">{idsText(ids.slice(1))}</bdi>
        {/snippet}
        {#snippet cells({ conflict, permitted, declined, documents, drafts, lastDay })}
          <td>
            <div class="badges">
              {#if conflict}<Badge tone="warn">{t('conflict.short')}</Badge>{/if}
              {#if permitted > 0}<Badge {...STATUS_BADGES.ACCEPTED}>{t('permitted', { count: permitted })}</Badge>{/if}
              {#if declined > 0}<Badge {...STATUS_BADGES.DECLINED}>{t('declined', { count: declined })}</Badge>{/if}
              {#if permitted + declined === 0 && !conflict}<Badge {...STATUS_BADGES.UNKNOWN}>{t('UNKNOWN')}</Badge>{/if}
            </div>
          </td>
          <td>
            {documents}
            {#if drafts > 0}<p class="small muted">{t('andDrafts', { count: drafts })}</p>{/if}
          </td>
          <td class="day">{lastDay && pick(lastDay)}</td>
        {/snippet}
      </Table>
      <Pager size={PAGE_SIZE} {total} bind:offset={listState.skip} />
      {#if search && listState.skip === 0 && !rows.some(({ ids }) => ids.some(({ value }) => value === search))}
        <div class="row">{@render askAnyway(search)}</div>
      {/if}
    {:else if search}
      <div role="status">
        <Empty icon={SearchX} title={t('nobody')} text={t('nobody.text')}>{@render askAnyway(search)}</Empty>
      </div>
    {:else}
      <Card><Empty icon={UserRound} title={t('empty')} text={t('empty.text')} /></Card>
    {/if}
  {/snippet}
</Loaded>

{#if inOthers.length > 0}
  <Card title={t('otherStudies')}>
    {#each inOthers as { domain, ids }, index (index)}
      <Tile
        title={idsText(ids)}
        text={pick(studies.find(({ name }) => name === domain)?.label ?? {})}
        onclick={() => open(domain, idsOf(ids))}
      />
    {/each}
  </Card>
{/if}

<style>
  .filters div {
    flex: 1 1 14rem;
  }
  .others {
    display: block;
    max-width: 24vw;
    font-weight: 400;
  }
  .badges {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }
  .day {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
