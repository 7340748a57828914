<script lang="ts">
  import { call } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Loaded, Notice, Page, Tabs } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import Overview from './Overview.svelte';
  import Pdf from './Pdf.svelte';
  import { t } from './text';

  type Tab = 'overview' | 'pdf' | 'scans';

  let { id }: { id: string } = $props();

  let tab = $state<Tab>('overview');
  const shown = load(() => call('show_document', { id }));
  const row = $derived(shown.value?.row);
  // A paper document's PDF is its scans already.
  const tabs: Tab[] = $derived(row?.drawn && row.scans > 0 ? ['overview', 'pdf', 'scans'] : ['overview', 'pdf']);
</script>

<Page
  title={row ? Object.values(row.ids).join(', ') : t('document')}
  lead={row && `${pick(row.label)} · ${t('version', { kind: pick(row.kindLabel), version: row.version })}`}
  back={() => go('documents')}
>
  <Loaded from={shown}>
    {#snippet children(view)}
      {#if !view.row.counts}
        <Notice tone="warn" title={t('void')}>{t('void.text', { qc: pick(view.row.qc.label) })}</Notice>
      {/if}
      <Tabs label={t('document')} tabs={tabs.map((value) => ({ value, label: t(value) }))} bind:value={tab}>
        {#if tab === 'overview'}
          <Overview {view} />
        {:else}
          {#key tab}<Pdf {id} scans={tab === 'scans'} />{/key}
        {/if}
      </Tabs>
    {/snippet}
  </Loaded>
</Page>
