<!-- @component Stacked columns, drawn at the size they are shown so that the lettering stays readable. -->
<script lang="ts">
  import { formatCount } from '$lib/i18n';
  import { fill, stacked, sum, ticks, type Series } from './chart';

  let { label, series, rows }: { label: string; series: Series[]; rows: { label: string; counts: number[] }[] } =
    $props();

  const TOP = 10;
  const BASELINE = 200;
  const HEIGHT = 228;
  const LETTER_WIDTH = 8;
  const WIDEST_COLUMN = 56;

  let width = $state(600);
  const marks = $derived(ticks(Math.max(0, ...rows.map(({ counts }) => sum(counts)))));
  const highest = $derived(marks.at(-1) ?? 1);
  const left = $derived((formatCount(highest).length + 1.5) * LETTER_WIDTH);
  const step = $derived(Math.max(width - left, 1) / rows.length);
  const column = $derived(Math.min(step * 0.7, WIDEST_COLUMN));
  const labelEvery = $derived(
    Math.ceil((Math.max(...rows.map(({ label }) => label.length)) * LETTER_WIDTH + 6) / step),
  );
  const y = (count: number) => BASELINE - (count / highest) * (BASELINE - TOP);
</script>

<div bind:clientWidth={width}>
  <svg width="100%" height={HEIGHT} role="img" aria-label={label}>
    {#each marks as mark (mark)}
      <line x1={left} x2={width} y1={y(mark)} y2={y(mark)} stroke="var(--{mark === 0 ? 'edge' : 'line'})" />
      <text x={left - LETTER_WIDTH} y={y(mark)} dy="0.35em" text-anchor="end">{formatCount(mark)}</text>
    {/each}
    {#each rows as row, index (index)}
      {@const middle = left + (index + 0.5) * step}
      {#each stacked(row.counts, series) as { label, pattern, count, start } (pattern)}
        <rect x={middle - column / 2} y={y(start + count)} width={column} height={y(0) - y(count)} fill={fill(pattern)}>
          <title>{row.label}, {label}: {formatCount(count)}</title>
        </rect>
      {/each}
      {#if (rows.length - 1 - index) % labelEvery === 0}
        <text x={middle} y={HEIGHT - 7} text-anchor="middle">{row.label}</text>
      {/if}
    {/each}
  </svg>
</div>

<style>
  svg {
    display: block;
    overflow: visible;
  }
  text {
    fill: var(--muted);
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
</style>
