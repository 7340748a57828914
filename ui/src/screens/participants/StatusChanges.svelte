<!-- @component Everyone for whom the app answered otherwise before the store was upgraded. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { call, type ChangedStatus, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsText } from '$lib/ids';
  import { Badge, Button, Empty, Loaded, Notice, Pager, Table, toast } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import IdCell from './IdCell.svelte';
  import { pathOfFirst } from './path';
  import { STATUS_BADGES } from './status-badges';
  import { t } from './text';

  const PAGE_SIZE = 25;

  let { studies }: { studies: StudyRow[] } = $props();

  let skip = $state(0);
  const list = load(() => call('list_status_changes', { skip, most: PAGE_SIZE }));

  /** Ids under which the same thing changed share a line. */
  function groupAlike(changes: ChangedStatus[]) {
    const key = ({ policies, before, after, from }: ChangedStatus) => JSON.stringify([policies, before, after, from]);
    const firsts = changes.filter((one, index) => changes.findIndex((other) => key(other) === key(one)) === index);
    return firsts.map((first) => ({
      ...first,
      ids: changes.filter((other) => key(other) === key(first)).map(({ id }) => id),
    }));
  }

  async function acknowledge() {
    await call('acknowledge_status_changes', {});
    const { acknowledged } = await call('list_status_changes', { skip: 0, most: 0 });
    toast(t(acknowledged ? 'changes.acknowledged' : 'changes.othersLeft'));
    list.reload();
  }
</script>

<Loaded from={list}>
  {#snippet children({ rows, total, acknowledged })}
    {#if total === 0}
      <Empty icon={CircleCheck} title={t('changes.none')} />
    {:else}
      <Notice tone={acknowledged ? 'accent' : 'warn'} title={t('changes.title', { count: total })}>
        {t('changes.text')}
      </Notice>
      <Table
        label={t('changes')}
        columns={[t('person'), t('changes.what')]}
        {rows}
        open={({ domain, ids }) => go(...pathOfFirst(domain, ids), 'changes')}
      >
        {#snippet lead({ ids })}<IdCell {ids} />{/snippet}
        {#snippet cells(row)}
          <td>
            {#each groupAlike(row.changes) as { ids, policies, before, after, from }, index (index)}
              <div class="change">
                <p class="way">
                  <span class="muted">{t('changes.before', { status: t(before) })}</span>
                  <ArrowRight size={16} />
                  <Badge {...STATUS_BADGES[after]}>{t(after)}</Badge>
                  {#if from}<span>{t('changes.from', { day: pick(from) })}</span>{/if}
                  {#if ids.length < row.ids.length}<span>{t('changes.under', { ids: idsText(ids) })}</span>{/if}
                </p>
                <p class="small">{policies.map((label) => pick(label)).join(' · ')}</p>
              </div>
            {/each}
            {#if studies.length > 1}
              <p class="small muted">{pick(studies.find(({ name }) => name === row.domain)?.label ?? {})}</p>
            {/if}
          </td>
        {/snippet}
      </Table>
      <Pager size={PAGE_SIZE} {total} bind:offset={skip} />
      {#if !acknowledged && session.can('check')}
        <div><Button variant="primary" onclick={acknowledge}>{t('changes.acknowledge')}</Button></div>
      {:else if !acknowledged}
        <p class="muted">{t('changes.whoAcknowledges')}</p>
      {/if}
    {/if}
  {/snippet}
</Loaded>

<style>
  .change {
    padding-block: var(--space-1);
  }
  .way {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
  }
</style>
