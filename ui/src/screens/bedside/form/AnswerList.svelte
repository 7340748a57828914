<!-- @component The answers at a glance. -->
<script lang="ts">
  import type { ModuleView } from '$lib/api';
  import type { DraftSession } from '../draft-session.svelte';
  import GivenAnswer from './GivenAnswer.svelte';

  let { draftSession, name }: { draftSession: DraftSession; name: (module: ModuleView) => string } = $props();
  const { form, view } = $derived(draftSession);
</script>

<ul class="answers">
  {#each form.modules.filter(({ answers }) => answers.length > 0) as module (module.name)}
    <li>
      <bdi lang={form.language}>{name(module)}</bdi><GivenAnswer {module} answer={view.modules[module.name]?.answer} />
    </li>
  {/each}
</ul>
