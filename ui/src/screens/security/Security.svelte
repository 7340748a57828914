<!-- @component The path names the tab. Each is shown only to those who may use it. -->
<script lang="ts">
  import { Page, Tabs } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import Backups from './backups/Backups.svelte';
  import CheckPdf from './checks/CheckPdf.svelte';
  import CheckStore from './checks/CheckStore.svelte';
  import Seal from './checks/Seal.svelte';
  import { t } from './text';
  import AuditTrail from './trail/AuditTrail.svelte';

  let { path }: { path: string[] } = $props();

  const mayAudit = $derived(session.canEverywhere('check'));
  const allowed = $derived({ trail: mayAudit, checks: true, backups: session.canEverywhere('administer'), seal: true });
  const names = $derived((['trail', 'checks', 'backups', 'seal'] as const).filter((name) => allowed[name]));
  let tab = $derived(names.find((name) => name === path[0]) ?? names[0]);
</script>

<Page title={t('title')}>
  <Tabs label={t('title')} tabs={names.map((value) => ({ value, label: t(value) }))} bind:value={tab}>
    {#if tab === 'trail'}
      <AuditTrail />
    {:else if tab === 'checks'}
      <CheckPdf />
      {#if mayAudit}<CheckStore />{/if}
    {:else if tab === 'backups'}
      <Backups />
    {:else}
      <Seal />
    {/if}
  </Tabs>
</Page>
