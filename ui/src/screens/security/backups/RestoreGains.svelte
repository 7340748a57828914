<!-- @component Who gains a yes or loses a no by a restore. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Problem } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Notice } from '$lib/kit';

  let { title, lead, gains, children }: { title: string; lead: string; gains: Problem[]; children?: Snippet } =
    $props();
</script>

<Notice tone="warn" {title}>
  <p>{lead}</p>
  <ul>
    {#each gains as { text }, index (index)}<li>{pick(text)}</li>{/each}
  </ul>
  {@render children?.()}
</Notice>

<style>
  ul {
    padding-inline-start: var(--space-5);
    margin-block: var(--space-2);
    overflow-wrap: anywhere;
  }
</style>
