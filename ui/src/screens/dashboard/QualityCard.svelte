<script lang="ts">
  import type { QcCount } from '$lib/api';
  import { formatCount, pick } from '$lib/i18n';
  import { Card } from '$lib/kit';
  import BarChart from './BarChart.svelte';
  import { percent, sum, type Series } from './chart';
  import Legend from './Legend.svelte';
  import { t } from './text';

  let { results }: { results: QcCount[] } = $props();

  const series: Series[] = $derived([
    { label: t('counts'), pattern: 'solid' },
    { label: t('void'), pattern: 'hatched' },
  ]);
  const whole = $derived(sum(results.map(({ count }) => count)));
  const checked = $derived(sum(results.filter(({ unchecked }) => !unchecked).map(({ count }) => count)));
  const rows = $derived(
    results.map(({ result, counts, count }) => ({
      label: pick(result.label),
      counts: counts ? [count, 0] : [0, count],
      figure: formatCount(count),
    })),
  );
</script>

<Card title={t('quality')} lead={t('checked', { percent: percent(checked, whole) })}>
  <BarChart {series} {rows} {whole} />
  <Legend {series} />
</Card>
