<!-- @component A labelled bar for each row. Its full length stands for `whole`, or else for the row's own sum. -->
<script lang="ts">
  import { formatCount } from '$lib/i18n';
  import { fill, stacked, sum, type Series } from './chart';

  interface Props {
    series: Series[];
    rows: { label: string; counts: number[]; figure: string }[];
    whole?: number;
  }

  let { series, rows, whole }: Props = $props();
</script>

<ul>
  {#each rows as { label, counts, figure }, index (index)}
    {@const parts = stacked(counts, series)}
    {@const share = (count: number) => `${(count / (whole ?? sum(counts))) * 100}%`}
    {@const spoken = parts.map((part) => `${part.label}: ${formatCount(part.count)}`).join(', ')}
    <li>
      <span>{label}</span>
      <strong>{figure}</strong>
      <svg width="100%" height="14" role="img" aria-label={spoken || '0'}>
        {#each parts as { pattern, count, start } (pattern)}
          <rect x={share(start)} width={share(count)} height="14" fill={fill(pattern)} />
        {/each}
      </svg>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    gap: var(--space-3);
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 2px var(--space-3);
    font-size: var(--text-s);
  }
  strong {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  svg {
    grid-column: 1 / -1;
    border-radius: var(--space-1);
    background: var(--sunken);
  }
</style>
