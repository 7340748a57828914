<!-- @component The ids of a person or a document in a table, one below the other. -->
<script lang="ts">
  import type { ParticipantId } from '$lib/api';

  let { ids }: { ids: ParticipantId[] } = $props();
</script>

{#each ids as { value }, index (index)}<bdi>{value}</bdi>{/each}

<style>
  bdi {
    display: block;
    width: max-content;
    max-width: min(20vw, 14rem);
  }
</style>
