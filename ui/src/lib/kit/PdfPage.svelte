<script lang="ts">
  import { load } from '../work.svelte';
  import Problems from './Problems.svelte';
  import Progress from './Progress.svelte';
  import { t } from './text';

  let { label, draw }: { label: string; draw: (width: number) => Promise<Blob> } = $props();

  /** Widths come in steps, so that resizing the window seldom redraws. */
  const STEP = 400;
  const WIDEST = 2000;

  let hasBeenVisible = $state(false);
  let shownWidth = $state(0);
  const width = $derived(Math.min(Math.ceil((shownWidth * devicePixelRatio * 1.25) / STEP) * STEP, WIDEST));
  const image = load(async () => (hasBeenVisible && width > 0 ? draw(width) : null));

  function watch(sheet: HTMLElement) {
    const observer = new IntersectionObserver(
      (seen) => (hasBeenVisible ||= seen.some((entry) => entry.isIntersecting)),
    );
    observer.observe(sheet);
    return () => observer.disconnect();
  }

  const showBlob = (blob: Blob) => (picture: HTMLImageElement) => {
    const url = URL.createObjectURL(blob);
    picture.src = url;
    return () => URL.revokeObjectURL(url);
  };
</script>

<div class="stack" class:blank={!image.value} aria-busy={image.busy} bind:clientWidth={shownWidth} {@attach watch}>
  {#if image.value}
    <img alt={label} {@attach showBlob(image.value)} />
  {:else if hasBeenVisible && image.busy}
    <Progress label={t('loading')} />
  {:else}
    <Problems problems={image.problems} />
  {/if}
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
