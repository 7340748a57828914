<!-- @component Who may read the data of those who accept a policy. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Policy } from '$lib/api';
  import { Button } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import Section from '../parts/Section.svelte';
  import AccessRuleCard from './AccessRuleCard.svelte';
  import AccessRuleDialog from './AccessRuleDialog.svelte';
  import { t } from './text';

  let { policy }: { policy: Policy } = $props();
  const study = useEditedStudy();
  const finalized = $derived(policy.about.release !== null);
  /** One past the end is a new rule. */
  let editing = $state<number>();
</script>

<Section title={t('rules')} lead={t(finalized ? 'rules.final' : 'rules.lead')}>
  {#each policy.access as rule, index (index)}
    <AccessRuleCard
      {rule}
      {finalized}
      onedit={() => (editing = index)}
      onremove={() => study.commit(() => policy.access.splice(index, 1))}
    />
  {:else}
    <p class="muted">{t('rules.none')}</p>
  {/each}
  {#if !finalized}
    <div><Button icon={Plus} onclick={() => (editing = policy.access.length)}>{t('rules.add')}</Button></div>
  {/if}
</Section>

{#if editing !== undefined}
  {@const index = editing}
  <AccessRuleDialog
    title={t('rule')}
    rule={policy.access[index]}
    put={(rule) => policy.access.splice(index, 1, rule)}
    onclose={() => (editing = undefined)}
  />
{/if}
