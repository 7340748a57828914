<script lang="ts">
  import type { KindCount, PeriodCount, TemplateType, TimeStep } from '$lib/api';
  import { formatCount, term } from '$lib/i18n';
  import { Card, Segmented } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { sum, type Pattern } from './chart';
  import ChartTable from './ChartTable.svelte';
  import ColumnChart from './ColumnChart.svelte';
  import Legend from './Legend.svelte';
  import { t } from './text';

  let { kinds, periods, by = $bindable() }: { kinds: KindCount[]; periods: PeriodCount[]; by: TimeStep } = $props();

  const STEPS: TimeStep[] = ['month', 'year'];
  const PATTERNS: Record<TemplateType, Pattern> = {
    CONSENT: 'solid',
    REVOCATION: 'hatched',
    REFUSAL: 'dotted',
    CONSENT_OPT_OUT: 'pale',
    OBJECTION: 'crossed',
  };

  function periodLabel(period: string) {
    if (!period.includes('-')) return period;
    return new Date(period).toLocaleDateString(preferences.language, {
      month: 'short',
      year: '2-digit',
      timeZone: 'UTC',
    });
  }

  const series = $derived(kinds.map(({ kind }) => ({ label: term(`type.${kind}`), pattern: PATTERNS[kind] })));
  const rows = $derived(periods.map(({ period, counts }) => ({ label: periodLabel(period), counts })));
  const totals = $derived([
    { label: t('documents'), count: sum(kinds.map(({ count }) => count)) },
    ...kinds.map(({ kind, count }) => ({ label: t(`total.${kind}`), count })),
  ]);
</script>

<dl>
  {#each totals as { label, count } (label)}
    <div>
      <dt class="small muted">{label}</dt>
      <dd>{formatCount(count)}</dd>
    </div>
  {/each}
</dl>

<Card title={t('overTime')} lead={t('overTime.lead')}>
  {#snippet actions()}
    <Segmented
      label={t('period')}
      hideLabel
      options={STEPS.map((value) => ({ value, label: t(value) }))}
      bind:value={by}
    />
  {/snippet}
  <ColumnChart label={t('overTime.spoken')} {series} {rows} />
  <Legend {series} />
  <ChartTable label={t('overTime')} of={t('period')} {series} {rows} />
</Card>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr));
    gap: var(--space-3);
  }
  div {
    padding: var(--space-3) 1.25rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
  }
  dd {
    font-size: var(--text-xxl);
    font-weight: 650;
    line-height: 1.25;
  }
</style>
