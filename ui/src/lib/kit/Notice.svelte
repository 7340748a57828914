<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import { keepInView } from './keep-in-view';
  import type { Tone } from './types';

  interface Props {
    tone?: Exclude<Tone, 'neutral'>;
    title?: string;
    /** Scrolls to it when it appears. */
    reveal?: boolean;
    children?: Snippet;
  }

  let { tone = 'accent', title, reveal = false, children }: Props = $props();
  const Mark = $derived({ accent: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert }[tone]);
</script>

<div
  class="notice"
  role={tone === 'bad' ? 'alert' : 'status'}
  style:background="var(--{tone}-soft)"
  {@attach reveal && keepInView}
>
  <Mark size={24} color="var(--{tone})" />
  <div class="words">
    {#if title}<strong>{title}</strong>{/if}
    {#if children}<div>{@render children()}</div>{/if}
  </div>
</div>

<style>
  .notice {
    display: flex;
    gap: var(--space-3);
    padding: var(--space-4);
    border-radius: var(--radius);
    scroll-margin: var(--space-6);
  }
  .words {
    flex: 1;
    min-width: 0;
  }
  strong {
    font-weight: 650;
  }
</style>
