<script lang="ts">
  import type { Policy } from '$lib/api';
  import { More } from '$lib/kit';
  import PolicyRules from '../access/PolicyRules.svelte';
  import { useEditedStudy } from '../context';
  import PolicyDates from '../dates/PolicyDates.svelte';
  import { studyLanguages } from '../labels';
  import CommentAndProperties from '../parts/CommentAndProperties.svelte';
  import ItemFacts from '../parts/ItemFacts.svelte';
  import Section from '../parts/Section.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';
  import ItemPage from './ItemPage.svelte';
  import PolicyCode from './PolicyCode.svelte';

  let { policy }: { policy: Policy } = $props();
  const study = useEditedStudy();
</script>

<ItemPage content={{ kind: 'policy', item: policy }}>
  <TranslatedField
    label={t('label')}
    texts={policy.about.label}
    languages={studyLanguages(study, policy.about.label)}
    optional
  />
  <Section title={t('mii.code')} lead={t('mii.code.lead')}><PolicyCode {policy} /></Section>
  <PolicyDates {policy} />
  <PolicyRules {policy} />
  <More>
    <CommentAndProperties of={policy.about} />
    <ItemFacts key={policy.key} about={policy.about} />
  </More>
</ItemPage>
