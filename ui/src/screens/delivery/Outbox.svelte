<!-- @component A target's open or finished documents, withdrawals first. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Inbox from '@lucide/svelte/icons/inbox';
  import { call, type DeliveryRow, type DeliveryFilter, type TargetRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsText } from '$lib/ids';
  import { Button, Card, Empty, Loaded, Pager, Table } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import HandOver from './HandOver.svelte';
  import State from './State.svelte';
  import { t } from './text';

  const PAGE_SIZE = 25;

  let { target, filter, onchange }: { target: TargetRow; filter: DeliveryFilter; onchange: () => void } = $props();

  let skip = $state(0);
  let handing = $state.raw<DeliveryRow>();
  const list = load(() => call('list_deliveries', { name: target.name, shelf: filter, skip, most: PAGE_SIZE }));
  const mayHandOver = $derived(filter === 'open' && target.rights.includes('export'));

  // The sender may have emptied the page.
  $effect(() => {
    if (list.value?.rows.length === 0) skip = 0;
  });
</script>

<Loaded from={list}>
  {#snippet children({ rows, total })}
    {#if total > 0}
      <Table
        label={t(`tab.${filter}`)}
        columns={[t('participant'), t('document'), t('state'), ...(mayHandOver ? [''] : [])]}
        {rows}
        open={({ document }) => go('documents', document.id, 'delivery', target.name)}
      >
        {#snippet lead({ document })}{idsText(document.ids)}{/snippet}
        {#snippet cells(row)}
          <td class:urgent={row.isWithdrawal && filter === 'open'}>
            {pick(row.document.kindLabel)}
            <p class="small muted day">{pick(row.document.day)}</p>
          </td>
          <td><State {row} /></td>
          {#if mayHandOver}
            <td class="end"><Button onclick={() => (handing = row)}>{t('handOver')}</Button></td>
          {/if}
        {/snippet}
      </Table>
      <Pager bind:offset={skip} size={PAGE_SIZE} {total} />
    {:else}
      <Card><Empty icon={filter === 'open' ? CircleCheck : Inbox} title={t(`none.${filter}`)} /></Card>
    {/if}
  {/snippet}
</Loaded>

{#if handing}
  <HandOver row={handing} onclose={() => (handing = undefined)} ondone={onchange} />
{/if}

<style>
  .urgent {
    color: var(--bad);
    font-weight: 600;
  }
  .day {
    font-weight: 400;
    white-space: nowrap;
  }
  .end {
    text-align: end;
    white-space: nowrap;
  }
</style>
