<!-- @component The children are the panel of the chosen tab. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Choice } from './types';

  interface Props {
    label: string;
    value: T;
    tabs: Omit<Choice<T>, 'disabled'>[];
    onchange?: (value: T) => void;
    children: Snippet;
  }

  let { label, value = $bindable(), tabs, onchange, children }: Props = $props();
  const id = $props.id();
  const chosen = $derived(tabs.findIndex((tab) => tab.value === value));

  function choose(index: number) {
    const tab = tabs[index];
    if (!tab) return;
    value = tab.value;
    onchange?.(tab.value);
    document.getElementById(`${id}-${index}`)?.focus();
  }

  function step(event: KeyboardEvent) {
    const to = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    choose((to + tabs.length) % tabs.length);
  }
</script>

<div class="stack">
  <div role="tablist" aria-label={label}>
    {#each tabs as tab, index (index)}
      <button
        type="button"
        role="tab"
        id="{id}-{index}"
        aria-controls={id}
        aria-selected={index === chosen}
        tabindex={index === Math.max(chosen, 0) ? 0 : -1}
        onclick={() => choose(index)}
        onkeydown={step}
      >
        {#if tab.icon}<tab.icon size={20} />{/if}
        {tab.label}
      </button>
    {/each}
  </div>
  <div {id} class="stack" role="tabpanel" aria-labelledby="{id}-{chosen}">{@render children()}</div>
</div>

<style>
  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    box-shadow: inset 0 -1px var(--line);
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: var(--target);
    padding: 0 var(--space-4);
    border: 0;
    border-bottom: 3px solid transparent;
    background: none;
    color: var(--muted);
    font-weight: 600;
  }
  button:hover {
    color: var(--text);
  }
  button[aria-selected='true'] {
    border-color: var(--accent);
    color: var(--accent);
  }
</style>
