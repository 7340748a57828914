<script lang="ts">
  import type { Policy } from '$lib/api';
  import { More } from '$lib/kit';
  import PolicyRules from '../access/PolicyRules.svelte';
  import { useBench } from '../context';
  import PolicyDates from '../dates/PolicyDates.svelte';
  import { studyLanguages } from '../naming';
  import Notes from '../parts/Notes.svelte';
  import Record from '../parts/Record.svelte';
  import Section from '../parts/Section.svelte';
  import Words from '../parts/Words.svelte';
  import { t } from '../text';
  import ItemPage from './ItemPage.svelte';
  import PolicyCode from './PolicyCode.svelte';

  let { policy }: { policy: Policy } = $props();
  const bench = useBench();
</script>

<ItemPage content={{ kind: 'policy', item: policy }}>
  <Words label={t('label')} texts={policy.about.label} languages={studyLanguages(bench, policy.about.label)} optional />
  <Section title={t('mii.code')} lead={t('mii.code.lead')}><PolicyCode {policy} /></Section>
  <PolicyDates {policy} />
  <PolicyRules {policy} />
  <More>
    <Notes of={policy.about} />
    <Record key={policy.key} about={policy.about} />
  </More>
</ItemPage>
