<script lang="ts">
  import type { FormAcceptance } from '$lib/api';
  import { formatCount, pick } from '$lib/i18n';
  import { Card } from '$lib/kit';
  import BarChart from './BarChart.svelte';
  import { percent, sum, type Series } from './chart';
  import ChartTable from './ChartTable.svelte';
  import Legend from './Legend.svelte';
  import { t } from './text';

  let { form }: { form: FormAcceptance } = $props();

  const series: Series[] = $derived([
    { label: t('yes'), pattern: 'solid' },
    { label: t('withdrawn'), pattern: 'hatched' },
    { label: t('no'), pattern: 'dotted' },
    { label: t('blank'), pattern: 'pale' },
  ]);
  const rows = $derived(
    form.modules.map(({ module, yes, withdrawn, no, blank }) => {
      const counts = [yes, withdrawn, no, blank];
      return { label: pick(module.label), counts, figure: t('percentYes', { percent: percent(yes, sum(counts)) }) };
    }),
  );
</script>

<Card
  title={t('acceptance')}
  lead="{pick(form.label)} · {t('persons', { count: form.persons, written: formatCount(form.persons) })}"
>
  <BarChart {series} {rows} />
  <Legend {series} />
  <ChartTable label={pick(form.label)} of={t('module')} {series} {rows} />
</Card>
