<!-- @component Publishing the study to the server, and fetching it from there. -->
<script lang="ts">
  import CloudDownload from '@lucide/svelte/icons/cloud-download';
  import CloudUpload from '@lucide/svelte/icons/cloud-upload';
  import { call, type Problem, type TargetRow } from '$lib/api';
  import { formatMoment, pick } from '$lib/i18n';
  import { Button, Card, Facts, Notice, Problems, toast } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import { age } from './age';
  import { t } from './text';

  let { row, onchange }: { row: TargetRow; onchange: () => void } = $props();

  const task = new Task();
  let notes = $state.raw<Problem[]>([]);
  const dated = (moment: string | null) => (moment ? `${formatMoment(moment)} (${age(moment)})` : t('study.never'));

  async function publish() {
    await call('publish_study', { name: row.name });
    toast(t('study.isPublished'));
  }

  async function fetch() {
    const fetched = await call('fetch_study', { name: row.name });
    notes = fetched.notes;
    toast(fetched.added.length > 0 ? t('study.added', { count: fetched.added.length }) : t('study.current'));
  }
</script>

<Card title={pick(row.study)} lead={t('study.lead')}>
  <Facts
    facts={[
      [t('study.published'), dated(row.published)],
      [t('study.fetched'), dated(row.fetched)],
    ]}
  />
  {#if row.fetchTrouble && task.problems.length === 0}<Notice tone="warn">{pick(row.fetchTrouble.text)}</Notice>{/if}
  <Problems problems={task.problems} />
  <Problems tone="accent" problems={notes} />
  <div class="row">
    <Button icon={CloudDownload} onclick={() => task.run(fetch).then(onchange)}>{t('study.fetch')}</Button>
    {#if row.rights.includes('design')}
      <Button icon={CloudUpload} onclick={() => task.run(publish).then(onchange)}>{t('study.publish')}</Button>
    {/if}
  </div>
</Card>
