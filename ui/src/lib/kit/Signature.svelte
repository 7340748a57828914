<!-- @component A given signature, whose strokes the core has fitted into 300 by 100. -->
<script lang="ts">
  import type { Strokes } from '../api';

  let { strokes, label }: { strokes: Strokes; label: string } = $props();
</script>

<svg viewBox="-4 -4 308 108" role="img" aria-label={label}>
  {#each strokes as points, index (index)}
    <!-- The first point comes twice, so that a dot is drawn too. -->
    <polyline points={[points[0], ...points].join(' ')} />
  {/each}
</svg>

<style>
  svg {
    width: 100%;
    max-width: 15rem;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 2;
  }
</style>
