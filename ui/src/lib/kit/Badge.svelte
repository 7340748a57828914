<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon, Tone } from './types';

  let { tone = 'neutral', icon: Mark, children }: { tone?: Tone; icon?: Icon; children: Snippet } = $props();
</script>

<span
  style:color="var(--{tone === 'neutral' ? 'muted' : tone})"
  style:background="var(--{tone === 'neutral' ? 'sunken' : `${tone}-soft`})"
>
  {#if Mark}<Mark size={16} strokeWidth={2.5} />{/if}
  {@render children()}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 0.375rem;
    padding: 0.1875rem 0.6875rem;
    border-radius: 1rem;
    font-size: 0.875rem;
    font-weight: 600;
    white-space: nowrap;
  }
</style>
