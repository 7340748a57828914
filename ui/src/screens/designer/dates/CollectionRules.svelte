<!-- @component The collection rules of these policies, with a way to add one. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { CollectionRule } from '$lib/api';
  import { Button } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import CollectionRuleCard from './CollectionRuleCard.svelte';
  import CollectionRuleDialog from './CollectionRuleDialog.svelte';
  import { datesOf } from './settings';
  import { t } from './text';

  let { policies, presets }: { policies: string[]; presets: CollectionRule[] } = $props();
  const study = useEditedStudy();
  const rules = $derived([...presets, ...datesOf(study.domain).policies]);
  const withRule = $derived(policies.filter((name) => rules.some(({ policy }) => policy === name)));
  const withoutRule = $derived(policies.filter((name) => !withRule.includes(name)));
  let adding = $state(false);
</script>

{#each withRule as policy (policy)}
  <CollectionRuleCard {policy} {presets} />
{:else}
  <p class="muted">{t('rules.none')}</p>
{/each}
{#if withoutRule.length > 0}
  <div><Button icon={Plus} onclick={() => (adding = true)}>{t('rules.add')}</Button></div>
{/if}
{#if adding}<CollectionRuleDialog choices={withoutRule} onclose={() => (adding = false)} />{/if}
