<script lang="ts">
  import Tablet from '@lucide/svelte/icons/tablet';
  import { Button, Card, Facts } from '$lib/kit';
  import { detailsOf } from '../form/details';
  import GivenAnswer from '../form/GivenAnswer.svelte';
  import { hasDetails } from '../form/pages';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';

  let { sitting, onhandover }: { sitting: Sitting; onhandover?: () => unknown } = $props();
  const { form, view } = $derived(sitting);
</script>

<Card title={t('answers')}>
  {#snippet actions()}
    {#if onhandover}<Button icon={Tablet} onclick={onhandover}>{t('handOver')}</Button>{/if}
  {/snippet}
  <ul>
    {#each form.modules.filter(({ answers }) => answers.length > 0) as module (module.name)}
      <li><bdi>{module.label}</bdi><GivenAnswer {form} {module} answer={view.modules[module.name]?.answer} /></li>
    {/each}
  </ul>
  {#if hasDetails(form)}<Facts facts={detailsOf(form, view)} />{/if}
</Card>

<style>
  ul {
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
    padding-block: var(--space-2);
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
