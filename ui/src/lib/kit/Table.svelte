<!-- @component `cells` renders the `<td>`s of a row. With `open`, `lead` is a first cell that opens the row, as a tap on the row does. -->
<script lang="ts" generics="Row">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** An empty heading suits a column of buttons. */
    columns: string[];
    rows: Row[];
    lead?: Snippet<[Row]>;
    cells: Snippet<[Row]>;
    open?: (row: Row) => void;
  }

  let { label, columns, rows, lead, cells, open }: Props = $props();

  function tap(event: MouseEvent, row: Row) {
    const onControl = event.target instanceof Element && event.target.closest('button, input, select, label');
    if (!onControl) open?.(row);
  }
</script>

<div>
  <table aria-label={label}>
    <thead>
      <tr>
        {#each columns as column, index (index)}
          {#if column}<th scope="col">{column}</th>{:else}<td></td>{/if}
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, index (index)}
        <tr class:opens={open} onclick={(event) => tap(event, row)}>
          {#if lead}
            <th scope="row">
              {#if open}
                <button type="button" onclick={() => open(row)}>{@render lead(row)}</button>
              {:else}
                {@render lead(row)}
              {/if}
            </th>
          {/if}
          {@render cells(row)}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    position: relative;
    overflow-x: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 1rem;
  }
  tr > :global(*) {
    padding: var(--space-2) var(--space-3);
    text-align: start;
  }
  tr > :global(:first-child) {
    padding-inline-start: 1.25rem;
  }
  thead th {
    padding-block: var(--space-3);
    color: var(--muted);
    font-size: 0.875rem;
  }
  th {
    font-weight: 600;
  }
  tbody tr {
    height: 3.75rem;
    border-top: 1px solid var(--line);
  }
  .opens {
    cursor: pointer;
  }
  .opens:hover {
    background: var(--canvas);
  }
  button {
    min-width: var(--target);
    min-height: var(--target);
    padding: 0;
    border: 0;
    border-radius: var(--space-1);
    background: none;
    color: var(--accent);
    text-align: start;
  }
</style>
