<script lang="ts">
  import { onDestroy } from 'svelte';
  import { formatMoment } from '$lib/i18n';
  import { Notice, Problems } from '$lib/kit';
  import { t } from '../text';
  import { restoreOutcome } from './outcome.svelte';

  onDestroy(() => {
    restoreOutcome.restored = undefined;
    restoreOutcome.problems = undefined;
  });
</script>

<Problems problems={restoreOutcome.problems ?? []} />
{#if restoreOutcome.restored}
  {@const { created, documents, replaced, findings, gains } = restoreOutcome.restored}
  <Notice tone="good" title={t('restore.done', { created: formatMoment(created), count: documents })}>
    <p>{t('restore.later')} {gains.length > 0 ? t('restore.later.list') : ''}</p>
    {#if replaced}<p class="small">{t('restore.replaced', { folder: replaced })}</p>{/if}
  </Notice>
  <Problems tone="warn" title={t('store.damaged')} problems={findings} />
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
