<!-- @component The answers at a glance. -->
<script lang="ts">
  import type { ModuleView } from '$lib/door';
  import type { Sitting } from '../sitting.svelte';
  import GivenAnswer from './GivenAnswer.svelte';

  let { sitting, name }: { sitting: Sitting; name: (module: ModuleView) => string } = $props();
  const { form, view } = $derived(sitting);
</script>

<ul>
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

<style>
  ul {
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
    padding-block: var(--space-2);
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
