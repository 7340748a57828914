<!-- @component Which policies say what data a use policy covers. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { CollectionRule } from '$lib/api';
  import { Badge, Button, Facts, Notice } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import RuleFrame from '../parts/RuleFrame.svelte';
  import CollectionRuleDialog from './CollectionRuleDialog.svelte';
  import { datesOf, policyLabel, setRule } from './settings';
  import { t } from './text';

  let { policy, presets }: { policy: string; presets: CollectionRule[] } = $props();
  const study = useEditedStudy();
  const own = $derived(datesOf(study.domain).policies.find((rule) => rule.policy === policy));
  const preset = $derived(presets.find((rule) => rule.policy === policy));
  const rule = $derived(own ?? preset);
  const name = $derived(policyLabel(study, policy));
  let editing = $state(false);

  const listed = (names: string[]) => names.map((each) => policyLabel(study, each)).join(', ') || t('none');
  const remove = () => study.commit(() => setRule(study.domain, policy));
</script>

{#if rule}
  <RuleFrame {name}>
    {#snippet heading()}
      <strong>{name}</strong>
      {#if !own}<Badge>{t('preset')}</Badge>{/if}
    {/snippet}
    {#snippet actions()}
      <Button variant="quiet" icon={Pencil} label={t('edit', { name })} onclick={() => (editing = true)} />
      {#if own}
        <Button
          variant="quiet"
          icon={preset ? Undo : Trash}
          label={t(preset ? 'reset' : 'remove', { name })}
          onclick={remove}
        />
      {/if}
    {/snippet}
    <Facts
      facts={[
        [t('collection'), listed(rule.collection)],
        [t('retrospective'), listed(rule.retrospective)],
      ]}
    />
    {#if rule.collection.length === 0}<Notice tone="warn">{t('collection.absent')}</Notice>{/if}
  </RuleFrame>
  {#if editing}<CollectionRuleDialog choices={[policy]} {rule} onclose={() => (editing = false)} />{/if}
{/if}
