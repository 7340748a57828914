<!-- @component The list; with the path `[id, ...way back]`, that document. The search outlasts a look at one. -->
<script lang="ts">
  import { go } from '$lib/router.svelte';
  import DocumentList from './DocumentList.svelte';
  import DocumentPage from './DocumentPage.svelte';
  import { DocumentSearch } from './search.svelte';

  let { path }: { path: string[] } = $props();
  const [id, origin = 'documents', ...place] = $derived(path);
  const search = new DocumentSearch();
</script>

{#if id}
  {#key id}<DocumentPage {id} back={() => go(origin, ...place)} />{/key}
{:else}
  <DocumentList {search} />
{/if}
