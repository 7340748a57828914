<!-- @component The answers at a glance. -->
<script lang="ts">
  import type { ModuleView } from '$lib/api';
  import type { Sitting } from '../sitting.svelte';
  import GivenAnswer from './GivenAnswer.svelte';

  let { sitting, name }: { sitting: Sitting; name: (module: ModuleView) => string } = $props();
  const { form, view } = $derived(sitting);
</script>

<ul class="answers">
  {#each form.modules.filter(({ answers }) => answers.length > 0) as module (module.name)}
    <li>
      <bdi lang={form.language}>{name(module)}</bdi><GivenAnswer
        {form}
        {module}
        answer={view.modules[module.name]?.answer}
      />
    </li>
  {/each}
</ul>
