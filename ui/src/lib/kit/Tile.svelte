<!-- @component A large choice that leads on: a task on the home screen, a form to fill in. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import type { Icon } from './types';

  interface Props {
    title: string;
    text?: string;
    icon?: Icon;
    disabled?: boolean;
    onclick: () => void;
    /** Badges or a count, before the arrow. */
    children?: Snippet;
  }

  let { title, text, icon: Picture, disabled, onclick, children }: Props = $props();
</script>

<button type="button" {disabled} {onclick}>
  {#if Picture}<span class="picture"><Picture size={24} /></span>{/if}
  <span class="words">
    <strong>{title}</strong>
    {#if text}<span class="small muted">{text}</span>{/if}
  </span>
  {@render children?.()}
  <ChevronRight size={20} />
</button>

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    width: 100%;
    padding: var(--space-4) 1.25rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow);
    text-align: start;
  }
  button:enabled:hover {
    border-color: var(--accent);
  }
  button:disabled {
    opacity: 0.55;
  }
  .picture {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--target);
    height: var(--target);
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--accent);
  }
  .words {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  strong {
    font-weight: 600;
  }
</style>
