<!-- @component Takes a FHIR export, as dropped files or as a folder. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { onDestroy } from 'svelte';
  import { call, chooseFolder, type DataSurvey, type StudyRow } from '$lib/api';
  import { formatDay } from '$lib/i18n';
  import { Button, FilePicker, JobProgress, Notice, Problems, Progress } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import { policyLabels, type CohortQuestion } from '../policies';
  import { t } from '../text';
  import ReleaseForm from './ReleaseForm.svelte';
  import { upload } from './upload';

  let { study, fromCohort }: { study: StudyRow; fromCohort?: CohortQuestion } = $props();
  let data = $state.raw<{ folder: string | null; survey: DataSurvey }>();
  let uploaded = $state<number>();
  const reading = new Task();

  async function survey(folder: string | null) {
    data = { folder, survey: await call('survey_data', { domain: study.name, folder }) };
  }

  async function takeFiles(files: File[]) {
    uploaded = 0;
    await upload(files, (share) => (uploaded = share)).finally(() => (uploaded = undefined));
    await survey(null);
  }

  async function takeFolder() {
    const folder = await chooseFolder();
    if (folder !== null) await reading.run(() => survey(folder));
  }

  // If that fails the login is gone, and the files with it.
  const clearData = () => call('clear_data', {}).catch(() => {});
  onDestroy(clearData);
</script>

{#if data}
  <ReleaseForm {study} {fromCohort} {...data} onreset={() => clearData().then(() => (data = undefined))} />
{:else if uploaded !== undefined}
  <Progress label={t('reading')} value={uploaded} />
{:else if reading.busy}
  <JobProgress asShare />
{:else}
  <p class="muted">{t('release.lead')}</p>
  {#if fromCohort}
    <Notice title={t('follow.title', { day: formatDay(fromCohort.day) })}>
      {policyLabels(study, fromCohort.policies)}
    </Notice>
  {/if}
  <Problems problems={reading.problems} />
  <FilePicker multiple hint={t('release.hint')} onpick={(files) => reading.run(() => takeFiles(files))} />
  <div><Button icon={FolderOpen} onclick={takeFolder}>{t('release.folder')}</Button></div>
{/if}
