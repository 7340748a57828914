<!-- @component Tells staff that the birth date shows a minor, and adds the guardian. -->
<script lang="ts">
  import { Button, Notice } from '$lib/kit';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import { addGuardian } from './guardian';

  let { draftSession }: { draftSession: DraftSession } = $props();
  const { view } = $derived(draftSession);
</script>

{#if view.lacksGuardian}
  <Notice tone="warn" title={t('minor', { day: view.birthDate })}>
    <p>{t(`minor.${view.row.medium}`)}</p>
    {#if view.row.medium === 'paper'}
      <div><Button onclick={() => addGuardian(draftSession)}>{t('minor.add')}</Button></div>
    {/if}
  </Notice>
{/if}

<style>
  div {
    margin-top: var(--space-2);
  }
</style>
