<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import Download from '@lucide/svelte/icons/download';
  import { call, type TimeStep } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Card, Empty, Loaded, Page, saveFile, Select } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { preferences } from '$lib/preferences.svelte';
  import { load } from '$lib/work.svelte';
  import AcceptanceCard from './AcceptanceCard.svelte';
  import DocumentsOverTime from './DocumentsOverTime.svelte';
  import FillPatterns from './FillPatterns.svelte';
  import QualityCard from './QualityCard.svelte';
  import { t } from './text';

  let chosen = $state<string>();
  let by = $state<TimeStep>('month');
  const studies = load(async () => (await call('list_studies', {})).filter(({ rights }) => rights.includes('read')));
  const study = $derived(studies.value?.find(({ name }) => name === chosen) ?? studies.value?.[0]);
  const figures = load(async () => (study ? call('show_dashboard', { domain: study.name, by }) : null));
</script>

<Page title={t('title')} lead={study && pick(study.label)}>
  {#snippet actions()}
    {#if study}
      {#if studies.value && studies.value.length > 1}
        <Select
          label={t('study')}
          hideLabel
          options={optionsOf(studies.value)}
          bind:value={() => study.name, (name) => (chosen = name)}
        />
      {/if}
      <Button
        icon={Download}
        disabled={!figures.value?.kinds.length}
        onclick={() => saveFile('save_dashboard', { domain: study.name, by, language: preferences.language })}
      >
        {t('csv')}
      </Button>
    {/if}
  {/snippet}

  <FillPatterns />
  <Loaded from={studies}>
    <Loaded from={figures}>
      {#snippet children(shown)}
        {#if shown?.kinds.length}
          <DocumentsOverTime kinds={shown.kinds} periods={shown.periods} bind:by />
          <div class="charts">
            {#each shown.forms as form, index (index)}<AcceptanceCard {form} />{/each}
            <QualityCard results={shown.quality} />
          </div>
        {:else if !figures.busy}
          <Card><Empty icon={ChartColumn} title={t('empty')} text={t('empty.text')} /></Card>
        {/if}
      {/snippet}
    </Loaded>
  </Loaded>
</Page>

<style>
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr));
    align-items: start;
    gap: var(--space-5);
  }
</style>
