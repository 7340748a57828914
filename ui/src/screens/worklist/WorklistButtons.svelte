<!-- @component A button for each list, with its number of entries. -->
<script lang="ts">
  import type { Worklist, WorklistCount } from '$lib/api';
  import { formatCount, pick } from '$lib/i18n';
  import { go } from '$lib/router.svelte';

  let { counts, current }: { counts: WorklistCount[]; current?: Worklist } = $props();

  /** Mixed-up ids are a fault and no routine, so they take no room until there are some. */
  const shown = $derived(counts.filter(({ list, count }) => list !== 'conflicts' || count > 0 || list === current));
</script>

<div>
  {#each shown as { list, label, count } (list)}
    <button
      type="button"
      aria-current={list === current}
      class:empty={count === 0}
      onclick={() => go('worklist', list)}
    >
      <span>{pick(label)}</span>
      <strong>{formatCount(count)}</strong>
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(11rem, 30%), 1fr));
    gap: var(--space-3);
  }
  button {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    min-height: 3.75rem;
    padding: var(--space-2) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: 1rem;
    font-weight: 550;
    line-height: 1.25;
    text-align: start;
  }
  button:hover {
    border-color: var(--accent);
  }
  button[aria-current='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  strong {
    color: var(--accent);
    font-size: var(--text-xl);
    font-variant-numeric: tabular-nums;
  }
  .empty,
  .empty strong {
    color: var(--muted);
    font-weight: 450;
  }
</style>
