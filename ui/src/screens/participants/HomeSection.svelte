<!-- @component Points to the statuses that an upgrade has changed, until someone has gone through them. -->
<script lang="ts">
  import { call, type StudyRow } from '$lib/api';
  import { Button, Notice } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { t } from './text';

  let { studies }: { studies: StudyRow[] } = $props();
  const mayRead = $derived(studies.some(({ rights }) => rights.includes('read')));
  const changes = load(async () => (mayRead ? call('list_status_changes', { skip: 0, most: 0 }) : null));
</script>

{#if changes.value && !changes.value.acknowledged}
  <Notice tone="warn" title={t('changes.title', { count: changes.value.total })}>
    <div class="row">
      <p>{t('changes.short')}</p>
      <Button onclick={() => go('participants', 'changes')}>{t('changes.show')}</Button>
    </div>
  </Notice>
{/if}

<style>
  p {
    flex: 1 1 20rem;
  }
</style>
