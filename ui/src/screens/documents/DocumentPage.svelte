<script lang="ts">
  import ClipboardCheck from '@lucide/svelte/icons/clipboard-check';
  import UserRound from '@lucide/svelte/icons/user-round';
  import { call, type QualityView } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Card, Loaded, Notice, Page, Tabs } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import { resume } from '../bedside/routes';
  import { t as bedside } from '../bedside/text';
  import Deliveries from '../delivery/Deliveries.svelte';
  import { pathOfFirst } from '../participants/path';
  import CheckDialog from './CheckDialog.svelte';
  import DocumentPdf from './DocumentPdf.svelte';
  import { heading } from './heading';
  import History from './History.svelte';
  import Overview from './Overview.svelte';
  import ScansAndIds from './ScansAndIds.svelte';
  import { t } from './text';

  type Tab = 'overview' | 'pdf' | 'scans' | 'history' | 'additions';

  let { id, back }: { id: string; back: () => void } = $props();

  let tab = $state<Tab>('overview');
  let checking = $state(false);
  const shown = load(() => Promise.all([call('show_document', { id }), call('show_quality', { id })]));
  const row = $derived(shown.value?.[0].row);
  const quality = $derived(shown.value?.[1]);
  const tabs = $derived.by(() => {
    const all: Tab[] = ['overview', 'pdf', 'scans', 'history', 'additions'];
    // A paper document's PDF is its scans already.
    const hidden: Partial<Record<Tab, boolean>> = {
      scans: !row?.drawn || row.scans === 0,
      additions: !quality?.mayAdd && !quality?.mayCheck,
    };
    return all.filter((tab) => !hidden[tab]);
  });

  /** Under its main id, since another on the document may be someone else's. */
  function openParticipant(domain: string, { ids, freeIdTypes }: QualityView) {
    const all = ids.map(({ id }) => id);
    const main = all.filter(({ type }) => !freeIdTypes.some(({ name }) => name === type));
    go(...pathOfFirst(domain, [...main, ...all]));
  }
</script>

<Page {...heading(shown.value?.[0])} {back}>
  {#snippet actions()}
    {#if row && quality}
      <Button icon={UserRound} onclick={() => openParticipant(row.domain, quality)}>{t('toParticipant')}</Button>
    {/if}
    {#if row && session.can('record')}
      <Button onclick={() => resume(id)}>{bedside('copy')}</Button>
    {/if}
    {#if quality?.mayCheck}
      <Button icon={ClipboardCheck} onclick={() => (checking = true)}>{t('check')}</Button>
    {/if}
  {/snippet}

  <Loaded from={shown}>
    {#snippet children([view, quality])}
      {#if !view.row.counts}
        <Notice tone="warn" title={t('void')}>{t('void.text', { qc: pick(view.row.qc.label) })}</Notice>
      {/if}
      {#if view.outranks && view.row.counts}<Notice title={t('outranks')}>{t('outranks.text')}</Notice>{/if}
      <Tabs label={t('document')} tabs={tabs.map((value) => ({ value, label: t(value) }))} bind:value={tab}>
        {#if tab === 'overview'}
          <div class="stack"><Overview {view} /><Deliveries {id} /></div>
        {:else if tab === 'history'}
          <Card><History entries={quality.history} /></Card>
        {:else if tab === 'additions'}
          <ScansAndIds {id} {quality} onchange={shown.reload} />
        {:else}
          {#key tab}<DocumentPdf {id} scans={tab === 'scans'} />{/key}
        {/if}
      </Tabs>
      {#if checking}
        <CheckDialog {id} {quality} onclose={() => (checking = false)} onchecked={shown.reload} />
      {/if}
    {/snippet}
  </Loaded>
</Page>
