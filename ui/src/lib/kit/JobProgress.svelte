<!-- @component Render it while a long operation runs: shows how far that is, and offers to cancel. -->
<script lang="ts">
  import { call } from '../door';
  import { load } from '../work.svelte';
  import Button from './Button.svelte';
  import Progress from './Progress.svelte';
  import { t } from './text';

  const ASK_MS = 400;
  const progress = load(() => call('show_progress', {}));

  $effect(() => {
    const timer = setInterval(() => progress.busy || progress.reload(), ASK_MS);
    return () => clearInterval(timer);
  });
</script>

{#if progress.value}
  {@const { done, total, cancelled } = progress.value}
  <div>
    <Progress label={t('working')} value={done} max={total} />
    <span class="muted">{t('done', { done, total })}</span>
    <Button disabled={cancelled} onclick={() => call('cancel_job', {})}>{t('cancel')}</Button>
  </div>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
