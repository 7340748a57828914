<script lang="ts">
  import { Page, Tabs } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import ExportForm from './ExportForm.svelte';
  import ReceiveExport from './ReceiveExport.svelte';
  import { t } from './text';

  const TABS = ['give', 'receive'] as const;
  let tab = $state<(typeof TABS)[number]>('give');
</script>

<Page title={t('heading')} lead={t('lead')} width="narrow">
  {#if session.can('record')}
    <Tabs label={t('heading')} tabs={TABS.map((value) => ({ value, label: t(`tab.${value}`) }))} bind:value={tab}>
      <div class="stack">
        {#if tab === 'give'}<ExportForm />{:else}<ReceiveExport />{/if}
      </div>
    </Tabs>
  {:else}
    <ExportForm />
  {/if}
</Page>
