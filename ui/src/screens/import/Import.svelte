<script lang="ts">
  import { call } from '$lib/api';
  import { languageName } from '$lib/i18n';
  import { Button, Card, FilePicker, Page, Problems, Progress, Select, Switch, toast } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { go } from '$lib/router.svelte';
  import { load, Task } from '$lib/work.svelte';
  import ImportChanges from './ImportChanges.svelte';
  import { t } from './text';

  const LANGUAGES = 'de en ar bg cs da el es fa fi fr he hr hu it nl no pl pt ro ru sv tr uk uz vi'.split(' ');

  let file = $state.raw<File>();
  // gICS is German software, and so are nearly all of its files.
  const options = $state({ language: 'de', release: true });
  const importing = new Task();

  const send = (file: File, preview: boolean) =>
    call('import_study', { fileName: file.name, options: { ...options, preview } }, file);

  const preview = load(async () => file && { of: file, ...(await send(file, true)) });
  const report = $derived(preview.value?.of === file ? preview.value : undefined);

  const languages = $derived(
    LANGUAGES.map((value) => ({ value, label: languageName(value) })).sort((a, b) =>
      a.label.localeCompare(b.label, preferences.language),
    ),
  );

  function choose(chosen?: File) {
    file = chosen;
    importing.problems = [];
  }

  async function confirm() {
    if (!file) return;
    await send(file, false);
    go('studies');
    toast(t('imported', { name: file.name }));
  }
</script>

{#snippet footer()}
  <Button disabled={importing.busy} onclick={() => choose()}>{t('another')}</Button>
  <Button
    variant="primary"
    busy={preview.busy}
    disabled={report?.problems.length !== 0}
    onclick={() => importing.run(confirm)}
  >
    {t('confirm')}
  </Button>
{/snippet}

<Page title={t('heading')} lead={t('lead')} width="narrow" footer={report && footer}>
  {#if report}
    <Problems title={t('unreadable')} problems={[...report.problems, ...importing.problems]} />
    {#each report.files as { name, format, domain, namesLanguage } (name)}
      <Card title={name} lead={t('about', { format, domain })}>
        <div class="columns">
          {#if !namesLanguage}
            <Select label={t('language')} hint={t('language.hint')} options={languages} bind:value={options.language} />
          {/if}
          <Switch label={t('release')} hint={t('release.hint')} bind:checked={options.release} />
        </div>
      </Card>
    {/each}
    <ImportChanges changes={report.changes} />
    <Problems tone="warn" title={t('warnings')} problems={report.warnings} />
    <Problems tone="accent" title={t('notes')} problems={report.notes} />
  {:else if file && preview.busy}
    <Progress label={t('checking')} />
  {:else}
    <Problems title={t('unreadable')} problems={preview.problems} />
    <FilePicker hint={t('kinds')} onpick={([chosen]) => choose(chosen)} />
  {/if}
</Page>
