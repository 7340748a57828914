<!-- @component The tablet's view, laid out at a tablet's width and shrunk to fit. -->
<script lang="ts">
  import type { FormView } from '$lib/api';
  import FormPreview from '../../bedside/form/FormPreview.svelte';

  const WIDTH = 640;
  const HEIGHT = 1000;

  let { form, module }: { form: FormView; module?: string } = $props();
  let room = $state(WIDTH);
  const scale = $derived(Math.min(room / WIDTH, 1));
</script>

<div class="room" style:height="{HEIGHT * scale}px" bind:clientWidth={room}>
  <div class="screen" style:width="{room / scale}px" style:height="{HEIGHT}px" style:scale>
    <FormPreview {form} {module} />
  </div>
</div>

<style>
  .room {
    overflow: clip;
    border: 1px solid var(--edge);
    border-radius: var(--radius-l);
    background: var(--canvas);
  }
  .screen {
    display: flex;
    flex-direction: column;
    transform-origin: top left;
  }
</style>
