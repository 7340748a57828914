<!-- @component A study's collection rules, and its table of dates. -->
<script lang="ts">
  import { Card, Loaded } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import CollectionRules from './CollectionRules.svelte';
  import DatedTypes from './DatedTypes.svelte';
  import { loadPresets } from './presets.svelte';
  import { datesOf, policyChoices } from './settings';
  import { t } from './text';

  const study = useEditedStudy();
  const presets = loadPresets(study);
  // A study that was shared without its drafts may have a rule for a policy that it lacks.
  const policies = $derived([
    ...new Set([
      ...policyChoices(study).map(({ value }) => value),
      ...datesOf(study.domain).policies.map(({ policy }) => policy),
    ]),
  ]);
</script>

<Card title={t('title')} lead={t('lead')}>
  <Loaded from={presets}>
    <CollectionRules {policies} presets={presets.value?.policies ?? []} />
    <DatedTypes standard={presets.value?.types ?? []} />
  </Loaded>
</Card>
