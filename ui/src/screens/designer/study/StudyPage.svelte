<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import { Button, Page, Tabs } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import ExportStudy from '../../studies/ExportStudy.svelte';
  import { useEditedStudy } from '../context';
  import { labelOf } from '../labels';
  import ItemActions from '../parts/ItemActions.svelte';
  import SaveProblems from '../parts/SaveProblems.svelte';
  import SaveStatus from '../parts/SaveStatus.svelte';
  import { t } from '../text';
  import ItemList from './ItemList.svelte';
  import SiteValues from './SiteValues.svelte';
  import StudySettings from './StudySettings.svelte';

  let { tab }: { tab?: string } = $props();
  const study = useEditedStudy();
  const tabs = $derived([
    { value: 'template', label: t('templates') },
    { value: 'module', label: t('modules') },
    { value: 'policy', label: t('policies') },
    { value: 'values', label: t('values') },
    { value: 'settings', label: t('settings') },
  ] as const);
  const shown = $derived(tabs.find(({ value }) => value === tab)?.value ?? 'template');
  let exporting = $state(false);
</script>

<Page
  title={labelOf(study.domain)}
  lead={[study.domain.organization, study.domain.about.archived && t('archived')].filter(Boolean).join(' · ')}
  back={() => go('studies')}
>
  {#snippet actions()}
    <SaveStatus />
    <Button icon={Package} onclick={() => study.save().then(() => (exporting = true))}>{t('export')}</Button>
    <ItemActions content={{ kind: 'domain', item: study.domain }} />
  {/snippet}
  <SaveProblems />
  <Tabs label={t('study.parts')} value={shown} tabs={[...tabs]} onchange={(tab) => go('designer', study.name, tab)}>
    {#if shown === 'values'}
      <SiteValues />
    {:else if shown === 'settings'}
      <StudySettings domain={study.domain} />
    {:else}
      {#key shown}<ItemList kind={shown} />{/key}
    {/if}
  </Tabs>
</Page>

{#if exporting}<ExportStudy domain={study.name} onclose={() => (exporting = false)} />{/if}
