<!-- @component The box around one rule of a list: its heading, its buttons, and what it says. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** What a screen reader calls it. */
    name: string;
    heading: Snippet;
    actions: Snippet;
    children: Snippet;
  }

  let { name, heading, actions, children }: Props = $props();
</script>

<div class="rule" role="group" aria-label={name}>
  <div class="head">
    <div class="row">{@render heading()}</div>
    {@render actions()}
  </div>
  <div class="stack">{@render children()}</div>
</div>

<style>
  .rule {
    padding: var(--space-2) var(--space-4) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .head {
    display: flex;
    align-items: center;
    min-height: var(--target);
  }
  .row {
    flex: 1;
    min-width: 0;
  }
</style>
