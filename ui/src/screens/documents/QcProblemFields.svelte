<!-- @component The problems of a check, to be edited. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { QcProblem, QcProblemKind } from '$lib/api';
  import { Button, Checkbox, Select, TextField } from '$lib/kit';
  import { t } from './text';

  let { problems = $bindable() }: { problems: QcProblem[] } = $props();

  const KINDS: QcProblemKind[] = ['signature', 'date', 'answer', 'id', 'scan', 'form', 'other'];
  const options = $derived(KINDS.map((value) => ({ value, label: t(`problem.${value}`) })));
</script>

{#each problems as problem, index (problem)}
  <div class="problem" role="group" aria-label={t('problem', { number: index + 1 })}>
    <Select label={t('problem', { number: index + 1 })} {options} bind:value={problem.kind} />
    <TextField label={t('note')} bind:value={problem.note} />
    <Checkbox label={t('resolved')} bind:checked={problem.resolved} />
    <Button variant="quiet" icon={Trash} label={t('removeProblem')} onclick={() => void problems.splice(index, 1)} />
  </div>
{/each}
<div>
  <Button icon={Plus} onclick={() => void problems.push({ kind: 'other', note: '', resolved: false })}>
    {t('addProblem')}
  </Button>
</div>

<style>
  .problem {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) auto auto;
    align-items: end;
    gap: var(--space-3);
  }
</style>
