<!-- @component Who gains a yes or loses a no by a restore. -->
<script lang="ts">
  import type { Problem } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Notice } from '$lib/kit';

  let { title, lead, gains }: { title: string; lead?: string; gains: Problem[] } = $props();
</script>

<Notice tone="warn" {title}>
  {#if lead}<p>{lead}</p>{/if}
  <ul>
    {#each gains as { text }, index (index)}<li>{pick(text)}</li>{/each}
  </ul>
</Notice>

<style>
  ul {
    padding-inline-start: var(--space-5);
    margin-top: var(--space-2);
    overflow-wrap: anywhere;
  }
</style>
