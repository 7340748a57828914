<!-- @component Says why there is nothing here. The children are the way on. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './types';

  let {
    icon: Picture,
    title,
    text,
    children,
  }: { icon: Icon; title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <span><Picture size={32} strokeWidth={1.75} /></span>
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-7) var(--space-5);
    text-align: center;
  }
  span {
    display: flex;
    margin-bottom: var(--space-2);
    padding: 1.25rem;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  p {
    max-width: 32rem;
  }
  .row {
    justify-content: center;
    margin-top: var(--space-4);
  }
</style>
