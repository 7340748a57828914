<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { type StudyRow, type WorklistCount, type WorklistQuery, type WorklistRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { mainFirst } from '$lib/ids';
  import { Badge, Empty, Loaded, Pager, Table } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { callLatestOnly, load } from '$lib/work.svelte';
  import { resume } from '../bedside/routes';
  import IdCell from '../participants/IdCell.svelte';
  import { pathOfFirst } from '../participants/path';
  import { t } from './text';

  const PAGE_SIZE = 25;

  let { list, label, count, query, studies }: WorklistCount & { query: WorklistQuery; studies: StudyRow[] } = $props();

  /** Falls back to the first page whenever the query changes. */
  let skip = $derived.by(() => {
    void query;
    return 0;
  });
  const ask = callLatestOnly('show_worklist');
  const rows = load(() => ask({ list, query, skip, most: PAGE_SIZE }));

  const idsOf = ({ domain, ids }: WorklistRow) =>
    mainFirst(ids, studies.find(({ name }) => name === domain)?.mainIdType);

  function open(row: WorklistRow) {
    if (list === 'unchecked') go('documents', row.id, 'worklist', list);
    else if ((list === 'drafts' || list === 'countersignature') && session.can('record')) resume(row.id);
    else go(...pathOfFirst(row.domain, idsOf(row)));
  }
</script>

<Loaded from={rows}>
  {#snippet children(rows)}
    {#if rows.length > 0}
      <p class="muted">{t(`${list}.text`)}</p>
      <Table label={pick(label)} columns={[t('participant'), t('form'), t(`${list}.day`), t('concerns')]} {rows} {open}>
        {#snippet lead(row)}<IdCell ids={idsOf(row)} />{/snippet}
        {#snippet cells(row)}
          <td>
            {pick(row.label)}
            <p class="small muted">{t('version', { version: row.version })}</p>
          </td>
          <td class="day">{pick(row.dayLabel)}</td>
          <td>
            <p>{pick(row.note)}</p>
            {#each row.warnings as warning, index (index)}<Badge tone="warn">{pick(warning)}</Badge>{/each}
          </td>
        {/snippet}
      </Table>
      <Pager size={PAGE_SIZE} total={count} bind:offset={skip} />
    {:else if query.search?.trim()}
      <Empty icon={SearchX} title={t('noMatch')} text={t('noMatch.text')} />
    {:else}
      <Empty icon={CircleCheck} title={t('empty')} text={t(`${list}.text`)} />
    {/if}
  {/snippet}
</Loaded>

<style>
  .day {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
