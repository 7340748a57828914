<!-- @component A bar if there is a `value`, else a spinner. -->
<script lang="ts">
  import Spinner from './Spinner.svelte';

  let { label, value, max = 1 }: { label: string; value?: number; max?: number } = $props();
</script>

{#if value === undefined}
  <p class="muted" role="status" aria-busy="true"><Spinner />{label}</p>
{:else}
  <div role="progressbar" aria-label={label} aria-valuemin={0} aria-valuenow={value} aria-valuemax={max}>
    <span style:width="{max > 0 ? (100 * value) / max : 0}%"></span>
  </div>
{/if}

<style>
  p {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-3);
    padding: var(--space-6);
    /* A quick answer shows no spinner at all. */
    animation: appear 0s 0.25s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  div {
    width: 100%;
    height: 0.5rem;
    overflow: hidden;
    border-radius: 1rem;
    background: var(--line);
  }
  span {
    display: block;
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
    transition: width 0.2s;
  }
</style>
