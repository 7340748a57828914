<script lang="ts">
  import { call, type StudyRow } from '$lib/api';
  import { Loaded } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { t } from './text';
  import WorklistButtons from './WorklistButtons.svelte';

  let { studies }: { studies: StudyRow[] } = $props();
  const mayRead = $derived(studies.some(({ rights }) => rights.includes('read')));
  const counts = load(async () => (mayRead ? call('count_worklists', { query: {} }) : []));
</script>

{#if mayRead}
  <section class="stack" style:--gap="var(--space-3)">
    <h2>{t('title')}</h2>
    <Loaded from={counts}>
      {#snippet children(counts)}<WorklistButtons {counts} />{/snippet}
    </Loaded>
  </section>
{/if}
