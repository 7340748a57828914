<!-- @component How far one document is with one target, with the reason or the receipt. -->
<script lang="ts">
  import type { DeliveryRow, DeliveryState } from '$lib/api';
  import { formatMoment, pick } from '$lib/i18n';
  import { Badge, type Tone } from '$lib/kit';
  import { t } from './text';

  let { row }: { row: DeliveryRow } = $props();

  const TONES: Record<DeliveryState, Tone> = {
    queued: 'accent',
    waiting: 'accent',
    rejected: 'bad',
    byHand: 'warn',
    delivered: 'good',
    handedOver: 'good',
    superseded: 'neutral',
  };
  const isDone = $derived(['delivered', 'handedOver', 'superseded'].includes(row.state));
</script>

<div>
  <Badge tone={TONES[row.state]}>{t(`state.${row.state}`)}</Badge>
  {#if row.trouble}
    <p class="small">{pick(row.trouble.text)}</p>
  {:else if isDone && row.settledAt}
    {@const by = row.state === 'handedOver' ? row.settledBy : null}
    <p class="small muted">{[formatMoment(row.settledAt), by, row.receipt].filter(Boolean).join(' · ')}</p>
  {/if}
</div>

<style>
  p {
    margin-top: var(--space-1);
    overflow-wrap: anywhere;
  }
</style>
