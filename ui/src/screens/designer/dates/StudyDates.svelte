<!-- @component A study's collection rules, and its table of dates. -->
<script lang="ts">
  import { Card, Loaded } from '$lib/kit';
  import { useBench } from '../context';
  import CollectionRules from './CollectionRules.svelte';
  import DatedTypes from './DatedTypes.svelte';
  import { loadPresets } from './presets.svelte';
  import { datesOf, policyChoices } from './settings';
  import { t } from './text';

  const bench = useBench();
  const presets = loadPresets(bench);
  // A study that was shared without its drafts may have a rule for a policy that it lacks.
  const policies = $derived([
    ...new Set([
      ...policyChoices(bench).map(({ value }) => value),
      ...datesOf(bench.domain).policies.map(({ policy }) => policy),
    ]),
  ]);
</script>

<Card title={t('title')} lead={t('lead')}>
  <Loaded from={presets}>
    <CollectionRules {policies} presets={presets.value?.policies ?? []} />
    <DatedTypes standard={presets.value?.types ?? []} />
  </Loaded>
</Card>
