<!-- @component The list; with the path `[id]`, that document. The search outlasts a look at one. -->
<script lang="ts">
  import Document from './Document.svelte';
  import List from './List.svelte';
  import { Search } from './search.svelte';

  let { path }: { path: string[] } = $props();
  const id = $derived(path[0]);
  const search = new Search();
</script>

{#if id}
  {#key id}<Document {id} />{/key}
{:else}
  <List {search} />
{/if}
