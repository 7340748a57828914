<script lang="ts">
  import type { Module } from '$lib/api';
  import { languageName } from '$lib/i18n';
  import { Select } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { studyLanguages } from '../labels';
  import { t } from '../text';
  import ItemPage from './ItemPage.svelte';
  import ModuleEditor from './ModuleEditor.svelte';

  let { module }: { module: Module } = $props();
  const study = useEditedStudy();
  const others = $derived(studyLanguages(study, module.text).filter((language) => language !== module.language));
  let chosen = $state<string>();
  const beside = $derived(others.find((language) => language === chosen) ?? others[0]);
</script>

<ItemPage content={{ kind: 'module', item: module }}>
  {#if others.length > 1}
    <Select
      label={t('translation.beside')}
      options={others.map((value) => ({ value, label: languageName(value) }))}
      bind:value={() => beside, (language) => (chosen = language)}
    />
  {/if}
  <ModuleEditor {module} languages={beside ? [module.language, beside] : [module.language]} />
</ItemPage>
