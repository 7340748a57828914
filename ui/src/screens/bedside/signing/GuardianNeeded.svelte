<!-- @component Tells staff that the birth date shows a minor, and adds the guardian. -->
<script lang="ts">
  import { Button, Notice } from '$lib/kit';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';
  import { addGuardian, lacksGuardian } from './guardian';

  let { sitting }: { sitting: Sitting } = $props();
  const { view } = $derived(sitting);
</script>

{#if lacksGuardian(view)}
  <Notice tone="warn" title={t('minor', { day: view.birthDate })}>
    <p>{t(`minor.${view.row.medium}`)}</p>
    {#if view.row.medium === 'paper'}
      <div><Button onclick={() => addGuardian(sitting)}>{t('minor.add')}</Button></div>
    {/if}
  </Notice>
{/if}

<style>
  div {
    margin-top: var(--space-2);
  }
</style>
