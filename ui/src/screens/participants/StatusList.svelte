<!-- @component The status of everyone in a CSV file or an Excel workbook. -->
<script lang="ts">
  import { save, type IdMatching, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Card, Checkbox, FilePicker, Form, JobProgress, More, Notice, Select, TextField } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { preferences } from '$lib/preferences.svelte';
  import { t } from './text';

  let { studies: readable }: { studies: StudyRow[] } = $props();

  const studies = $derived(readable.filter(({ rights }) => rights.includes('export')));

  const MATCHINGS: IdMatching[] = ['any', 'all', 'exact'];

  let chosen = $state('');
  let policy = $state('');
  let day = $state('');
  let options = $state({
    matching: 'any' as IdMatching,
    unknownAsDeclined: false,
    noAliases: false,
    asKnownThen: false,
  });
  let gicsRules = $state(false);
  let list = $state.raw<File>();
  let savedAs = $state<string | null>(null);
  let running = $state(false);
  const study = $derived(studies.find(({ name }) => name === chosen) ?? studies[0]);

  function chooseStudy(name: string) {
    chosen = name;
    policy = '';
  }

  function chooseList(file: File) {
    list = file;
    savedAs = null;
  }

  function chooseRules(gics: boolean) {
    gicsRules = gics;
    savedAs = null;
  }

  async function answer(domain: string) {
    // The end of the day, as on a participant's page.
    const at = day ? `${day}T23:59:59.999` : null;
    const question = { policy: policy || null, at, options: { ...options, versions: '' } };
    running = true;
    savedAs = null;
    const saving = save(
      gicsRules ? 'answer_gics_list' : 'answer_list',
      { domain, question, language: preferences.language },
      list,
    );
    savedAs = await saving.finally(() => (running = false));
  }
</script>

{#if study}
  <Card>
    <p>{t('list.lead')}</p>
    <Form submit={t(gicsRules ? 'gics.save' : 'list.save')} disabled={!list} onsubmit={() => answer(study.name)}>
      {#if studies.length > 1}
        <Select label={t('study')} options={optionsOf(studies)} bind:value={() => study.name, chooseStudy} />
      {/if}
      <FilePicker
        label={list?.name ?? t('list.choose')}
        hint={t('list.hint', { types: study.idTypes.map(({ label }) => pick(label)).join(', ') })}
        accept=".csv,.tsv,.txt,.xlsx"
        compact
        onpick={([file]) => chooseList(file)}
      />
      <div class="columns">
        <Select
          label={t('policy')}
          options={[{ value: '', label: t('allPolicies') }, ...optionsOf(study.policyNames)]}
          bind:value={policy}
        />
        <TextField type="date" label={t('day')} hint={t('day.hint')} max="9000-12-31" bind:value={day} />
      </div>
      <More label={t('options')}>
        <Select
          label={t('matching')}
          options={MATCHINGS.map((value) => ({ value, label: t(`matching.${value}`) }))}
          bind:value={options.matching}
        />
        <div>
          <Checkbox label={t('unknownAsDeclined')} bind:checked={options.unknownAsDeclined} />
          <Checkbox label={t('noAliases')} bind:checked={options.noAliases} />
          <Checkbox label={t('asKnownThen')} bind:checked={options.asKnownThen} />
          <Checkbox label={t('gics')} disabled={running} bind:checked={() => gicsRules, chooseRules} />
        </div>
      </More>
      {#if gicsRules}<Notice tone="warn" title={t('gics.title')}>{t('gics.text')}</Notice>{/if}
    </Form>
    {#if running}<JobProgress />{/if}
    {#if savedAs}<Notice tone="good" title={t(gicsRules ? 'gics.saved' : 'list.saved')}>{savedAs}</Notice>{/if}
  </Card>
{/if}
