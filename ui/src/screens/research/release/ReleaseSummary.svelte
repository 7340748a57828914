<!-- @component What is kept, what is withheld and why, and what could not be read. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import type { DatesChecked, ReleaseReport } from '$lib/api';
  import { formatCount, pick } from '$lib/i18n';
  import { Badge, More, Notice, Problems, Table } from '$lib/kit';
  import { t } from '../text';

  const MOST_OPEN = 3;

  let { report, dates }: { report: ReleaseReport; dates: DatesChecked } = $props();
</script>

<div class="row" role="status">
  <h2>{t('people')}</h2>
  <Badge tone="good" icon={Check}>{t('people.kept', { number: formatCount(report.people.kept) })}</Badge>
  <Badge tone="bad" icon={X}>{t('people.withheld', { number: formatCount(report.people.withheld) })}</Badge>
</div>
<div class="row" role="status">
  <h2>{t('resources')}</h2>
  <Badge tone="good" icon={Check}>{t('kept', { number: formatCount(report.kept) })}</Badge>
  <Badge tone="bad" icon={X}>{t('withheld', { number: formatCount(report.withheld) })}</Badge>
  {#if report.broken > 0}
    <Badge tone="warn" icon={TriangleAlert}>{t('broken', { number: formatCount(report.broken) })}</Badge>
  {/if}
</div>
{#if dates === 'off'}
  <Notice tone="warn">{t('checked.off')}</Notice>
{:else}
  <p class="muted">{t(`checked.${dates}`)}</p>
{/if}
{#if report.reasons.length > 0}
  <Table
    label={t('reasons')}
    columns={[t('reasons'), t('reasons.types'), t('reasons.count'), t('people')]}
    rows={report.reasons}
  >
    {#snippet cells({ why, count, people, types, examples })}
      <td>
        {pick(why)}<br />
        <span class="small muted examples">{examples.join(', ')}{count > examples.length ? ' …' : ''}</span>
      </td>
      <td class="small">
        {#each Object.entries(types) as [type, number = 0] (type)}<div class="type">
            {formatCount(number)}
            {type}
          </div>{/each}
      </td>
      <td><strong>{formatCount(count)}</strong></td>
      <td>{people > 0 ? formatCount(people) : '–'}</td>
    {/snippet}
  </Table>
{/if}
<Problems tone="warn" title={t('broken.title')} problems={report.firstBroken.slice(0, MOST_OPEN)} />
{#if report.firstBroken.length > MOST_OPEN}
  <More label={t('broken.more')}><Problems tone="warn" problems={report.firstBroken.slice(MOST_OPEN)} /></More>
{/if}

<style>
  h2 {
    min-width: 8rem;
  }
  .examples {
    overflow-wrap: anywhere;
  }
  .type {
    white-space: nowrap;
  }
</style>
