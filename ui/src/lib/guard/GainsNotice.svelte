<!-- @component Who would gain what by a change, and whose no would be lost. -->
<script lang="ts">
  import type { GainRow } from '../api';
  import { formatCount, pick } from '../i18n';
  import { idsText } from '../ids';
  import { Notice } from '../kit';
  import { t } from './text';

  let { gains, title }: { gains: GainRow[]; title?: string } = $props();

  /** Removing a target can concern a whole study. */
  const MOST_SHOWN = 20;

  const yesReturns = $derived(gains.some(({ policies }) => policies.length > 0));
  const labels = (policies: GainRow['policies']) => policies.map((label) => pick(label)).join(' · ');
</script>

<Notice tone="warn" title={title ?? t(yesReturns ? 'yesReturns' : 'noVanishes')}>
  <ul class="unmarked">
    {#each gains.slice(0, MOST_SHOWN) as { ids, policies, lostNoes }, index (index)}
      <li>
        <strong><bdi>{idsText(ids)}</bdi></strong>
        {#if policies.length > 0}<p>{t('gains', { policies: labels(policies) })}</p>{/if}
        {#if lostNoes.length > 0}<p>{t('loses', { policies: labels(lostNoes) })}</p>{/if}
      </li>
    {/each}
    {#if gains.length > MOST_SHOWN}<li>{t('more', { number: formatCount(gains.length - MOST_SHOWN) })}</li>{/if}
  </ul>
</Notice>

<style>
  li {
    margin-top: var(--space-2);
  }
</style>
