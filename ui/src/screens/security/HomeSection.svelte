<!-- @component Everyone hears of a daily backup that fails; the administrator also of one that was never set up. -->
<script lang="ts">
  import { call, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Notice } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import { restoreGains } from './backups/outcome.svelte';
  import RestoreGains from './backups/RestoreGains.svelte';
  import { t } from './text';

  let { studies }: { studies: StudyRow[] } = $props();
  const daily = load(() => {
    void studies;
    return call('show_daily_backup', {});
  });
  const administersDevice = $derived(session.canEverywhere('administer'));
  const hasRestored = $derived(session.login?.user.name.toLowerCase() === restoreGains.user.toLowerCase());
</script>

{#snippet advice(text: string)}
  <div class="row">
    <p>{text} {administersDevice ? '' : t('daily.tell')}</p>
    {#if administersDevice}<Button onclick={() => go('security', 'backups')}>{t('backups')}</Button>{/if}
  </div>
{/snippet}

{#if hasRestored && restoreGains.gains.length > 0}
  <RestoreGains title={t('restore.again')} lead={t('restore.again.lead')} gains={restoreGains.gains}>
    <Button onclick={() => (restoreGains.gains = [])}>{t('restore.again.done')}</Button>
  </RestoreGains>
{/if}
{#if daily.value?.failure}
  <Notice tone="warn" title={t('daily.failed')}>{@render advice(pick(daily.value.failure))}</Notice>
{:else if daily.value?.planned === false && administersDevice && !session.demo}
  <Notice title={t('daily.off')}>{@render advice(t('daily.off.text'))}</Notice>
{/if}

<style>
  p {
    flex: 1 1 20rem;
  }
</style>
