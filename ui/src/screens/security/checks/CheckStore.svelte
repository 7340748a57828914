<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call, chooseFolder, type StoreReport } from '$lib/door';
  import { formatCount } from '$lib/i18n';
  import { Button, Card, Facts, JobProgress, Notice, Problems } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import { t } from '../text';
  import Hash from './Hash.svelte';

  let report = $state.raw<StoreReport>();
  const task = new Task();

  const check = (against: string[]) =>
    task.run(async () => {
      report = undefined;
      report = await call('verify_store', { against });
    });

  async function compare() {
    const folder = await chooseFolder();
    if (folder !== null) await check([folder]);
  }
</script>

<Card title={t('store')} lead={t('store.lead')}>
  <div class="row">
    <Button variant="primary" disabled={task.busy} onclick={() => check([])}>{t('store.check')}</Button>
    <Button icon={FolderOpen} disabled={task.busy} onclick={compare}>{t('store.compare')}</Button>
  </div>
  <p class="small muted">{t('store.compare.hint')}</p>
  {#if task.busy}<JobProgress />{/if}
  <Problems problems={task.problems} />
  {#if report}
    <div class="stack" {@attach (result) => result.scrollIntoView({ block: 'nearest' })}>
      {#if report.problems.length > 0}
        <Problems title={t('store.damaged')} problems={report.problems} />
      {:else}
        <Notice tone="good" title={t('store.intact')}>
          {#if report.compared > 0}{t('store.compared', { count: report.compared })}{/if}
        </Notice>
      {/if}
      <Facts
        facts={[
          [t('store.entries'), formatCount(report.entries)],
          [t('store.documents'), formatCount(report.documents)],
          [t('store.files'), formatCount(report.files)],
        ]}
      />
      <Hash label={t('store.head')} value={report.head} />
    </div>
  {/if}
</Card>
