<!-- @component How far one document is with each target. Nothing if its study has none. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { Card } from '$lib/kit';
  import State from './State.svelte';
  import { t } from './text';
  import { loadWithBacklog } from './watch.svelte';

  let { id }: { id: string } = $props();
  const rows = loadWithBacklog(() => call('show_deliveries', { id }));
</script>

{#if rows.value?.length}
  <Card title={t('title')}>
    {#each rows.value as row (row.target)}
      <div>
        <h3>{row.target}</h3>
        <State {row} />
      </div>
    {/each}
  </Card>
{/if}
