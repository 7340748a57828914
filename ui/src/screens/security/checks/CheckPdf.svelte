<script lang="ts">
  import { call, type SealReport } from '$lib/api';
  import { Card, FilePicker, Notice, Problems } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import { t } from '../text';
  import CertificateFacts from './CertificateFacts.svelte';

  let name = $state('');
  let report = $state.raw<SealReport>();
  const task = new Task();

  const check = (file: File) =>
    task.run(async () => {
      name = file.name;
      report = undefined;
      report = await call('check_seal', {}, file);
    });
</script>

<Card title={t('pdf')} lead={t('pdf.lead')}>
  <FilePicker compact label={t('pdf.choose')} accept=".pdf" onpick={([file]) => check(file)} />
  <Problems title={name} problems={task.problems} />
  {#if report}
    {#if report.ours}
      <Notice tone="good" title={t('pdf.stored')}>
        {t(report.stored ? 'pdf.stored.text' : 'pdf.ours.text', { name })}
      </Notice>
    {:else}
      <Notice tone={report.stored ? 'accent' : 'warn'} title={t('pdf.foreign')}>
        {report.stored ? t('pdf.stored.text', { name }) : ''}
        {t('pdf.foreign.text')}
      </Notice>
    {/if}
    <CertificateFacts holder={report.holder} />
  {/if}
</Card>
