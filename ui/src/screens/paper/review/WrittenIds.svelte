<!-- @component The ids that were not printed, and so have to be typed from the paper. -->
<script lang="ts">
  import { call, type PaperId } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { TextField } from '$lib/kit';
  import type { Sitting } from '../../bedside/sitting.svelte';
  import { t } from '../text';

  let { sitting, ids }: { sitting: Sitting; ids: PaperId[] } = $props();

  // Typing is ahead of saving, so the fields keep their own text.
  const typed = $state<Record<string, string>>({});
  const valueOf = ({ name, value, printed }: PaperId) => (printed ? value : (typed[name] ?? value));

  function note(name: string, value: string) {
    typed[name] = value;
    const all = Object.fromEntries(ids.map((id) => [id.name, valueOf(id)]));
    void sitting.save((draft) => call('identify_draft', { draft, ids: all }), 'ids');
  }
</script>

<div class="columns">
  {#each ids as id (id.name)}
    {@const problem = sitting.view.contentProblems.find(({ place }) => place?.kind === 'id' && place.name === id.name)}
    <TextField
      label={pick(id.label)}
      hint={id.printed ? t('id.printed') : undefined}
      error={problem && pick(problem.text)}
      readonly={id.printed}
      bind:value={() => valueOf(id), (value) => note(id.name, value)}
    />
  {/each}
</div>
