<!-- @component How far a target's documents are, the most pressing first. `brief` shows only that one. -->
<script lang="ts">
  import type { TargetRow } from '$lib/api';
  import { Badge } from '$lib/kit';
  import { t } from './text';

  let { row, brief = false }: { row: TargetRow; brief?: boolean } = $props();

  const TONES = { withdrawals: 'bad', rejected: 'bad', byHand: 'warn', waiting: 'accent', done: 'good' } as const;
  const names = $derived((Object.keys(TONES) as (keyof typeof TONES)[]).filter((name) => row[name] > 0));
</script>

{#each names.slice(0, brief ? 1 : undefined) as name (name)}
  <Badge tone={TONES[name]}>{t(`count.${name}`, { count: row[name] })}</Badge>
{/each}
