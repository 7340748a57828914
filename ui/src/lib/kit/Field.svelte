<!-- @component Label, hint and error around any control. Spread the snippet's argument on the control. -->
<script lang="ts" module>
  export interface FieldProps {
    label: string;
    /** Keeps the label for screen readers only. */
    hideLabel?: boolean;
    hint?: string;
    error?: string;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  type Wiring = { id: string; 'aria-describedby'?: string; 'aria-invalid': boolean };

  let { label, hideLabel, hint, error, children }: FieldProps & { children: Snippet<[Wiring]> } = $props();
  const id = $props.id();
</script>

<div>
  <label for={id} class:visually-hidden={hideLabel}>{label}</label>
  {@render children({ id, 'aria-describedby': error || hint ? `${id}-note` : undefined, 'aria-invalid': !!error })}
  {#if error}
    <p id="{id}-note" class="small error" role="alert">{error}</p>
  {:else if hint}
    <p id="{id}-note" class="small muted">{hint}</p>
  {/if}
</div>

<style>
  div {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.375rem;
  }
  label {
    font-size: var(--text-s);
    font-weight: 600;
  }
  .error {
    color: var(--bad);
  }
</style>
