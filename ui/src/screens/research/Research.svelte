<!-- @component What a study's consents allow: its cohorts, a release of data, and Consents for an enforcing store. -->
<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Card, Empty, Loaded, Page, Select, Tabs } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { load } from '$lib/work.svelte';
  import AccessConsents from './AccessConsents.svelte';
  import Cohort from './Cohort.svelte';
  import type { CohortQuestion } from './policies';
  import DataRelease from './release/DataRelease.svelte';
  import { t } from './text';

  const TABS = ['cohort', 'release', 'access'] as const;

  const studies = load(async () => {
    const all = await call('list_studies', {});
    return all.filter(({ rights, policyNames }) => rights.includes('read') && policyNames.length > 0);
  });
  let chosen = $state<string>();
  let tab = $state<(typeof TABS)[number]>('cohort');
  /** The cohort that the release is to follow, until another tab or study is chosen. */
  let fromCohort = $state.raw<CohortQuestion>();
  const study = $derived(studies.value?.find(({ name }) => name === chosen) ?? studies.value?.[0]);

  function choose(name: string) {
    chosen = name;
    fromCohort = undefined;
  }

  function releaseCohort(cohort: CohortQuestion) {
    fromCohort = cohort;
    tab = 'release';
  }
</script>

<Page
  title={t('title')}
  lead={study && studies.value?.length === 1 ? `${pick(study.label)} · ${t('lead')}` : t('lead')}
>
  {#snippet actions()}
    {#if study && studies.value && studies.value.length > 1}
      <Select label={t('study')} hideLabel options={optionsOf(studies.value)} bind:value={() => study.name, choose} />
    {/if}
  {/snippet}
  <Loaded from={studies}>
    {#key study?.name}
      {#if !study}
        <Card><Empty icon={FlaskConical} title={t('empty')} text={t('empty.text')} /></Card>
      {:else if study.rights.includes('export')}
        <Tabs
          label={t('title')}
          tabs={TABS.map((value) => ({ value, label: t(`tab.${value}`) }))}
          bind:value={tab}
          onchange={(value) => value !== 'release' && (fromCohort = undefined)}
        >
          {#if tab === 'cohort'}
            <Cohort {study} onrelease={releaseCohort} />
          {:else if tab === 'release'}
            <DataRelease {study} {fromCohort} />
          {:else}
            <AccessConsents domain={study.name} />
          {/if}
        </Tabs>
      {:else}
        <Cohort {study} />
      {/if}
    {/key}
  </Loaded>
</Page>
