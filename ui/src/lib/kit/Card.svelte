<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    lead?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, lead, actions, children }: Props = $props();
</script>

<section class="stack">
  {#if title || actions}
    <div class="row head">
      <div class="titles">
        {#if title}<h2>{title}</h2>{/if}
        {#if lead}<p class="muted">{lead}</p>{/if}
      </div>
      {@render actions?.()}
    </div>
  {/if}
  {@render children?.()}
</section>

<style>
  section {
    min-width: 0;
    padding: var(--space-5);
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .titles {
    display: grid;
    flex: 1 1 12rem;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
  }
</style>
