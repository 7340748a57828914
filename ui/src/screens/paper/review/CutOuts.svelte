<!-- @component The place on the page that a reading comes from; several if the page is there twice. -->
<script lang="ts">
  import type { CutOut } from '$lib/api';
  import { t } from '../text';
  import type { Pictures } from './pictures';

  let { cutOuts, pictures, label }: { cutOuts: CutOut[]; pictures: Pictures; label: string } = $props();
</script>

{#each cutOuts as { picture, page, size, area } (picture)}
  {@const [left, top, width, height] = area}
  <div style:aspect-ratio="{width} / {height}">
    {#await pictures.address(picture) then src}
      <img
        {src}
        alt={t('cutOut', { label, page })}
        style:width="{(100 * size[0]) / width}%"
        style:translate="{(-100 * left) / size[0]}% {(-100 * top) / size[1]}%"
      />
    {/await}
  </div>
{/each}

<style>
  div {
    position: relative;
    overflow: clip;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: white;
  }
  img {
    position: absolute;
    max-width: none;
  }
</style>
