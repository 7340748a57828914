<!-- @component A chart's numbers as a table, folded away. -->
<script lang="ts">
  import { formatCount } from '$lib/i18n';
  import { More, Table } from '$lib/kit';
  import type { Series } from './chart';
  import { t } from './text';

  interface Props {
    label: string;
    /** The heading of the first column. */
    of: string;
    series: Series[];
    rows: { label: string; counts: number[] }[];
  }

  let { label, of, series, rows }: Props = $props();
</script>

<More label={t('figures')}>
  <Table {label} columns={[of, ...series.map(({ label }) => label)]} {rows}>
    {#snippet lead({ label })}{label}{/snippet}
    {#snippet cells({ counts })}
      {#each counts as count, index (index)}<td>{formatCount(count)}</td>{/each}
    {/snippet}
  </Table>
</More>
