<script lang="ts">
  import Send from '@lucide/svelte/icons/send';
  import Settings from '@lucide/svelte/icons/settings';
  import { call, type DeliveryFilter, type TargetKindRow, type TargetRow } from '$lib/api';
  import { formatMoment, pick } from '$lib/i18n';
  import { Button, JobProgress, Notice, Page, Problems, Tabs } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { Task } from '$lib/work.svelte';
  import { age } from './age';
  import Counts from './Counts.svelte';
  import Outbox from './Outbox.svelte';
  import Sharing from './Sharing.svelte';
  import { t } from './text';

  type Tab = DeliveryFilter | 'study';

  interface Props {
    row: TargetRow;
    kinds: TargetKindRow[];
    onchange: () => void;
  }

  let { row, kinds, onchange }: Props = $props();

  const sending = new Task();
  const filters: Tab[] = $derived(row.rights.includes('read') ? ['open', 'done'] : []);
  const abilities = $derived(kinds.find(({ kind }) => kind === row.kind)?.abilities);
  const tabs: Tab[] = $derived(abilities?.holdsStudies ? [...filters, 'study'] : filters);
  let chosen = $state<Tab>();
  const tab = $derived(chosen ?? tabs[0]);

  const send = () => sending.run(() => call('send_now', { name: row.name })).then(onchange);
</script>

<Page title={row.name} lead={`${pick(row.study)} · ${t(`kind.${row.kind}`)}`} back={() => go('delivery')}>
  {#snippet actions()}
    {#if row.settings}
      <Button icon={Settings} onclick={() => go('delivery', row.name, 'edit')}>{t('edit')}</Button>
    {/if}
    {#if row.rights.includes('export')}
      <Button variant="primary" icon={Send} disabled={row.waiting + row.rejected === 0} onclick={send}>
        {t('send')}
      </Button>
    {/if}
  {/snippet}

  <p class="row">
    <Counts {row} />
    {#if row.lastDelivery}<span class="small muted">{t('lastDelivery', { age: age(row.lastDelivery) })}</span>{/if}
  </p>
  {#if sending.busy}<JobProgress />{/if}
  <Problems problems={sending.problems} />
  {#if row.trouble && row.nextAttempt && row.waiting + row.rejected > 0}
    <Notice tone="warn" title={t('paused')}>
      <p>{pick(row.trouble.text)}</p>
      <p>{t('paused.next', { at: formatMoment(row.nextAttempt) })}</p>
    </Notice>
  {/if}

  {#if tab}
    <Tabs
      label={t('title')}
      tabs={tabs.map((value) => ({ value, label: t(`tab.${value}`) }))}
      bind:value={() => tab, (value) => (chosen = value)}
    >
      {#if tab === 'study'}
        <Sharing {row} {onchange} />
      {:else}
        {#key tab}<Outbox target={row} filter={tab} {onchange} />{/key}
      {/if}
    </Tabs>
  {/if}
</Page>
