<!-- @component Which data a yes to one policy covers. -->
<script lang="ts">
  import type { Policy } from '$lib/api';
  import { Loaded } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { nameOf } from '../items';
  import Section from '../parts/Section.svelte';
  import CollectionRules from './CollectionRules.svelte';
  import { loadPresets } from './presets.svelte';
  import { t } from './text';

  let { policy }: { policy: Policy } = $props();
  const presets = loadPresets(useEditedStudy());
</script>

<Section title={t('title')} lead={t('lead.policy')}>
  <Loaded from={presets}>
    <CollectionRules policies={[nameOf(policy.key)]} presets={presets.value?.policies ?? []} />
  </Loaded>
</Section>
