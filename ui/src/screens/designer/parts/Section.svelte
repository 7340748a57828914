<!-- @component A titled group of controls, all of which `disabled` switches off. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, lead, disabled, children }: { title: string; lead?: string; disabled?: boolean; children: Snippet } =
    $props();
  const id = $props.id();
</script>

<fieldset class="stack" aria-labelledby={id} {disabled}>
  <div>
    <h3 {id}>{title}</h3>
    {#if lead}<p class="small muted">{lead}</p>{/if}
  </div>
  {@render children()}
</fieldset>

<style>
  fieldset {
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }
  h3 {
    margin-bottom: var(--space-1);
  }
</style>
