<!-- @component Both times of a clock that is behind. Staff set it right or confirm it, and the handover goes on. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Dialog, Facts, Notice } from '$lib/kit';
  import { t } from '../text';
  import type { DeviceHandover } from './handover.svelte';

  let { handover, onleave }: { handover: DeviceHandover; onleave?: (draft: string) => void } = $props();

  let isStillBehind = $state(false);

  async function confirm(draft: string) {
    await call('confirm_clock', {});
    await handover.begin(draft);
  }

  async function retry(draft: string) {
    await handover.begin(draft);
    isStillBehind = handover.held !== undefined;
  }

  function leave(draft: string) {
    handover.held = undefined;
    isStillBehind = false;
    onleave?.(draft);
  }
</script>

{#if handover.held}
  {@const { draft, clock } = handover.held}
  <Dialog title={t('clock')} onclose={() => leave(draft)}>
    <Facts
      facts={[
        [t('clock.now'), pick(clock.now)],
        [t('clock.trail'), pick(clock.trail)],
      ]}
    />
    <p>{t('clock.text')}</p>
    {#if isStillBehind}<Notice tone="warn" title={t('clock.still')} />{/if}
    {#snippet actions()}
      <Button onclick={() => confirm(draft)}>{t('clock.confirm')}</Button>
      <Button variant="primary" onclick={() => retry(draft)}>{t('clock.retry')}</Button>
    {/snippet}
  </Dialog>
{/if}
