<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call, chooseFolder, type ExportedAccess } from '$lib/api';
  import { formatCount } from '$lib/i18n';
  import { Button, Card, JobProgress, Notice, Problems } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import { t } from './text';

  let { domain }: { domain: string } = $props();
  let exported = $state.raw<ExportedAccess>();
  const exporting = new Task();

  async function start() {
    const folder = await chooseFolder();
    if (folder === null) return;
    exported = undefined;
    exported = await call('export_access', { domain, folder, subfolder: true });
  }
</script>

<Card title={t('access')} lead={t('access.lead')}>
  <Notice>{t('access.daily')}</Notice>
  <div>
    <Button variant="primary" icon={FolderOpen} onclick={() => exporting.run(start)}>{t('access.start')}</Button>
  </div>
  {#if exporting.busy}<JobProgress />{/if}
</Card>
<Problems problems={exporting.problems} />
{#if exported}
  <Problems tone="warn" problems={exported.notes} />
  {#if exported.consents > 0}
    <Notice tone="good" title={t('access.done')}>
      <p>
        {t('access.counts', { patients: formatCount(exported.patients), consents: formatCount(exported.consents) })}
      </p>
      <p>{exported.folder}</p>
    </Notice>
  {/if}
{/if}
