<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { call, chooseFolder, type StoreReport } from '$lib/api';
  import { formatCount } from '$lib/i18n';
  import { Button, Card, Facts, JobProgress, Notice, Problems } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import { t } from '../text';
  import Hash from './Hash.svelte';

  const MENDED_BY_REBUILDING = ['derived_wrong', 'tallies_wrong'];

  let report = $state.raw<StoreReport>();
  let lastAgainst: string[] = [];
  const task = new Task();

  const check = (against: string[]) =>
    task.run(async () => {
      report = undefined;
      lastAgainst = against;
      report = await call('verify_store', { against });
    });

  /** Checks again afterwards, so that the result is found and not assumed. */
  const rebuild = () =>
    task.run(async () => {
      report = undefined;
      await call('rebuild_store', {});
      report = await call('verify_store', { against: lastAgainst });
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
        {#if report.problems.some(({ code }) => MENDED_BY_REBUILDING.includes(code))}
          <div class="row">
            <Button icon={RefreshCw} onclick={rebuild}>{t('store.rebuild')}</Button>
            <p class="small muted">{t('store.rebuild.hint')}</p>
          </div>
        {/if}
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
