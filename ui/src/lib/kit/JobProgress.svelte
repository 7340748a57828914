<!-- @component Render it while a long operation runs: shows how far that is, and offers to cancel. -->
<script lang="ts" module>
  import { SvelteSet } from 'svelte/reactivity';

  /** While a screen shows the progress, the frame does not. */
  export const shownByScreens = new SvelteSet<symbol>();
</script>

<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { call } from '../api';
  import { formatCount } from '../i18n';
  import { load } from '../work.svelte';
  import Button from './Button.svelte';
  import Progress from './Progress.svelte';
  import { t } from './text';

  interface Props {
    /** For a job that counts something as meaningless as bytes. */
    asShare?: boolean;
    /** It is the frame's own, which gives way to a screen's. */
    inFrame?: boolean;
    /** Shown while the work counts nothing. */
    children?: Snippet;
  }

  let { asShare = false, inFrame = false, children }: Props = $props();

  onMount(() => {
    const own = Symbol();
    if (!inFrame) shownByScreens.add(own);
    return () => shownByScreens.delete(own);
  });

  const POLL_MS = 400;
  const progress = load(() => call('show_progress', {}));

  $effect(() => {
    const timer = setInterval(() => {
      if (!progress.busy) progress.reload();
    }, POLL_MS);
    return () => clearInterval(timer);
  });
</script>

{#if progress.value}
  {@const { done, total, cancelled } = progress.value}
  <div>
    <Progress label={t('working')} value={done} max={total} />
    <span class="muted">
      {asShare
        ? `${Math.floor((100 * done) / Math.max(total, 1))} %`
        : t('done', { done: formatCount(done), total: formatCount(total) })}
    </span>
    <Button disabled={cancelled} onclick={() => call('cancel_job', {})}>{t('cancel')}</Button>
  </div>
{:else}
  {@render children?.()}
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
