<script lang="ts">
  import { fill, type Series } from './chart';

  let { series }: { series: Series[] } = $props();
</script>

<ul class="row small">
  {#each series as { label, pattern }, index (index)}
    <li>
      <svg width="18" height="18" aria-hidden="true"><rect width="18" height="18" rx="4" fill={fill(pattern)} /></svg>
      {label}
    </li>
  {/each}
</ul>

<style>
  ul {
    gap: var(--space-1) var(--space-5);
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
</style>
