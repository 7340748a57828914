<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import { Button, Page, Tabs } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import ExportStudy from '../../studies/ExportStudy.svelte';
  import { useBench } from '../context';
  import { labelOf } from '../naming';
  import Actions from '../parts/Actions.svelte';
  import Saving from '../parts/Saving.svelte';
  import Trouble from '../parts/Trouble.svelte';
  import { t } from '../text';
  import Library from './Library.svelte';
  import Settings from './Settings.svelte';
  import Values from './Values.svelte';

  let { tab }: { tab?: string } = $props();
  const bench = useBench();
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
  title={labelOf(bench.domain)}
  lead={[bench.domain.organization, bench.domain.about.archived && t('archived')].filter(Boolean).join(' · ')}
  back={() => go('studies')}
>
  {#snippet actions()}
    <Saving />
    <Button icon={Package} onclick={() => bench.save().then(() => (exporting = true))}>{t('export')}</Button>
    <Actions content={{ kind: 'domain', item: bench.domain }} />
  {/snippet}
  <Trouble />
  <Tabs label={t('study.parts')} value={shown} tabs={[...tabs]} onchange={(tab) => go('designer', bench.name, tab)}>
    {#if shown === 'values'}
      <Values />
    {:else if shown === 'settings'}
      <Settings domain={bench.domain} />
    {:else}
      {#key shown}<Library kind={shown} />{/key}
    {/if}
  </Tabs>
</Page>

{#if exporting}<ExportStudy domain={bench.name} onclose={() => (exporting = false)} />{/if}
