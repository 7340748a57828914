<!-- @component A text of the form, in its language and direction. -->
<script lang="ts">
  import type { Block, FormView } from '$lib/api';
  import { RichText } from '$lib/kit';

  let { form, blocks }: { form: FormView; blocks: Block[] } = $props();
</script>

{#if blocks.length > 0}<RichText {blocks} lang={form.language} dir={form.rightToLeft ? 'rtl' : 'ltr'} />{/if}
