<script lang="ts">
  import { call, type StudyRow, type TemplateRow } from '$lib/api';
  import { languageName, pick } from '$lib/i18n';
  import { Button, Loaded, Page, PdfPages, Segmented } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import PrintDialog from '../paper/PrintDialog.svelte';
  import { t as paper } from '../paper/text';
  import { t } from './text';

  let { study, template }: { study: StudyRow; template: TemplateRow } = $props();

  let language = $derived(template.languages.find((tag) => tag === preferences.language) ?? template.languages[0]);
  let printing = $state(false);
  const pages = load(() => call('print_blank', { template: template.key, language }));
</script>

<Page
  title={pick(template.label)}
  lead="{pick(template.kindLabel)} · {t('version')} {template.version}"
  back={() => go('studies')}
  width="narrow"
>
  {#snippet actions()}
    <Button onclick={() => (printing = true)}>{paper('print.options')}</Button>
    {#if study.rights.includes('design')}
      <Button onclick={() => go('designer', study.name, 'template', template.key)}>{t('edit')}</Button>
    {/if}
  {/snippet}
  {#if template.languages.length > 1}
    <Segmented
      label={t('language')}
      hideLabel
      options={template.languages.map((value) => ({ value, label: languageName(value) }))}
      bind:value={language}
    />
  {/if}
  <Loaded from={pages}>
    {#snippet children(shown)}
      <!-- Inert while the other language is on its way, so that the wrong one cannot be printed. -->
      <div inert={pages.busy} aria-busy={pages.busy}><PdfPages pages={shown} /></div>
    {/snippet}
  </Loaded>
</Page>

{#if printing}<PrintDialog template={template.key} {language} onclose={() => (printing = false)} />{/if}
