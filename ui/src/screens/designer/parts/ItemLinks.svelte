<!-- @component Items that can be opened. -->
<script lang="ts">
  import type { Module, Template } from '$lib/api';
  import { openItem, useEditedStudy } from '../context';
  import { captionOf } from '../labels';

  let { items }: { items: (Module | Template)[] } = $props();
  const study = useEditedStudy();
</script>

<ul class="unmarked">
  {#each items as item (item.key)}
    <li>
      <button
        type="button"
        onclick={() => openItem(study, { kind: 'type' in item ? 'template' : 'module', key: item.key })}
      >
        {captionOf(item)}
      </button>
    </li>
  {/each}
</ul>

<style>
  button {
    min-height: 2.25rem;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-align: start;
    text-decoration: underline;
  }
</style>
