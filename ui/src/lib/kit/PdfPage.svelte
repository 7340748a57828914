<script lang="ts">
  import { load } from '../work.svelte';
  import Loaded from './Loaded.svelte';

  let { label, draw }: { label: string; draw: (width: number) => Promise<Blob> } = $props();

  /** Widths come in steps, so that resizing the window seldom redraws. */
  const STEP = 400;
  const WIDEST = 2000;

  let near = $state(false);
  let shownWidth = $state(0);
  const width = $derived(Math.min(Math.ceil((shownWidth * devicePixelRatio * 1.25) / STEP) * STEP, WIDEST));
  const image = load(async () => (near && width > 0 ? draw(width) : null));

  function watch(sheet: HTMLElement) {
    const observer = new IntersectionObserver((seen) => (near ||= seen.some((entry) => entry.isIntersecting)));
    observer.observe(sheet);
    return () => observer.disconnect();
  }

  const showing = (blob: Blob) => (picture: HTMLImageElement) => {
    const url = URL.createObjectURL(blob);
    picture.src = url;
    return () => URL.revokeObjectURL(url);
  };
</script>

<div class="stack" class:blank={!image.value} bind:clientWidth={shownWidth} {@attach watch}>
  <Loaded from={image}>
    {#snippet children(blob)}
      {#if blob}<img alt={label} {@attach showing(blob)} />{/if}
    {/snippet}
  </Loaded>
</div>

<style>
  div {
    width: 100%;
    max-width: 52rem;
    background: var(--surface);
    box-shadow: 0 1px 4px #0003;
  }
  .blank {
    padding: var(--space-4);
    aspect-ratio: 210 / 297;
  }
  img {
    width: 100%;
    aspect-ratio: auto 210 / 297;
    background: white;
  }
</style>
