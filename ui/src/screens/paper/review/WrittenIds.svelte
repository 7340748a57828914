<!-- @component The ids that were not printed, and so have to be typed from the paper. -->
<script lang="ts">
  import type { PaperId } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Problems, TextField } from '$lib/kit';
  import { t } from '../text';
  import type { Written } from './written.svelte';

  let { written, ids }: { written: Written; ids: PaperId[] } = $props();

  const problems = $derived(written.sitting.view.contentProblems);
  const conflicts = $derived(
    written.conflict ? [written.conflict] : problems.filter(({ code }) => code === 'id_conflict'),
  );

  function errorOf(id: PaperId) {
    if (written.conflict && written.valueOf(id) !== id.value) return t('id.unsaved');
    const problem = problems.find(({ place }) => place?.kind === 'id' && place.name === id.name);
    return problem && pick(problem.text);
  }
</script>

<div class="columns">
  {#each ids as id (id.name)}
    <TextField
      label={pick(id.label)}
      hint={id.printed ? t('id.printed') : undefined}
      error={errorOf(id)}
      readonly={id.printed}
      bind:value={() => written.valueOf(id), (value) => (written.typed[id.name] = value)}
      onblur={() => written.save()}
      onkeydown={(event) => event.key === 'Enter' && written.save()}
    />
  {/each}
</div>
<Problems problems={conflicts} />
