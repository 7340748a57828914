<!-- @component The policies that a person must all permit. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { StudyRow } from '$lib/api';
  import { Button, Select } from '$lib/kit';
  import { policyChoices } from '../policies';
  import { t } from '../text';

  let { study, chosen = $bindable() }: { study: StudyRow; chosen: string[] } = $props();
  const all = $derived(policyChoices(study));

  function options(present: string) {
    const free = all.filter(({ value }) => value === present || !chosen.includes(value));
    return [{ value: '', label: t('policy.choose') }, ...free];
  }
</script>

{#each chosen as name, index (index)}
  <div class="choice">
    <Select
      label={t(index === 0 ? 'policy' : 'policy.further')}
      options={options(name)}
      bind:value={() => name, (value) => (chosen[index] = value)}
    />
    {#if chosen.length > 1}
      <Button
        variant="quiet"
        icon={Trash}
        label={t('policy.remove', { number: index + 1 })}
        onclick={() => chosen.splice(index, 1)}
      />
    {/if}
  </div>
{/each}
{#if !chosen.includes('') && chosen.length < all.length}
  <div><Button variant="quiet" icon={Plus} onclick={() => chosen.push('')}>{t('policy.add')}</Button></div>
{/if}

<style>
  .choice {
    display: flex;
    align-items: end;
    gap: var(--space-2);
  }
  .choice > :global(:first-child) {
    flex: 1;
    min-width: 0;
  }
</style>
