<!-- @component How old this device's copy of each fetched study is. -->
<script lang="ts">
  import { call, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Notice } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { age } from './age';
  import { t } from './text';

  let { studies }: { studies: StudyRow[] } = $props();
  const targets = load(() => (void studies, call('list_targets', {})));
</script>

{#each targets.value ?? [] as { name, study, fetched, fetchTrouble } (name)}
  {#if fetched}
    {@const text = t('study.copy', { study: pick(study), name, age: age(fetched) })}
    {#if fetchTrouble}<Notice tone="warn" title={text}>{pick(fetchTrouble.text)}</Notice>
    {:else}<p class="small muted">{text}</p>{/if}
  {/if}
{/each}
