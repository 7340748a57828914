<!-- @component The ids that were not printed, and so have to be typed from the paper. -->
<script lang="ts">
  import type { PaperId } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Problems, TextField } from '$lib/kit';
  import { t } from '../text';
  import type { IdInput } from './id-input.svelte';

  let { idInput, ids }: { idInput: IdInput; ids: PaperId[] } = $props();

  const problems = $derived(idInput.draftSession.view.contentProblems);
  const conflicts = $derived(
    idInput.conflict ? [idInput.conflict] : problems.filter(({ code }) => code === 'id_conflict'),
  );

  function errorOf(id: PaperId) {
    if (idInput.conflict && idInput.valueOf(id) !== id.value) return t('id.unsaved');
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
      bind:value={() => idInput.valueOf(id), (value) => (idInput.typed[id.name] = value)}
      onblur={() => idInput.save()}
      onkeydown={(event) => event.key === 'Enter' && idInput.save()}
    />
  {/each}
</div>
<Problems problems={conflicts} />
