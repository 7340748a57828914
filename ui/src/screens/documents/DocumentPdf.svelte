<script lang="ts">
  import { call } from '$lib/api';
  import { Loaded, PdfPages } from '$lib/kit';
  import { load } from '$lib/work.svelte';

  let { id, scans = false, bare = false }: { id: string; scans?: boolean; bare?: boolean } = $props();
  const pages = load(() => call('open_pdf', { id, scans }));
</script>

<Loaded from={pages}>
  {#snippet children(pages)}<PdfPages {pages} {bare} />{/snippet}
</Loaded>
