<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '$lib/kit';

  interface Props {
    label: string;
    note?: string;
    icon?: Icon;
    current: boolean;
    /** How much is left to do there. */
    open?: number;
    openLabel?: string;
    onclick: () => void;
    /** In place of the icon. */
    children?: Snippet;
  }

  let { label, note, icon: Picture, current, open, openLabel, onclick, children }: Props = $props();
</script>

<div class="line" class:current>
  {@render children?.()}
  <button type="button" aria-current={current} {onclick}>
    {#if Picture}<span class="icon"><Picture size={18} /></span>{/if}
    <span class="words">
      <span class="label" title={label}>{label}</span>
      {#if note}<span class="note muted">{note}</span>{/if}
    </span>
    {#if open}<span class="open" title={openLabel}>{open}<span class="visually-hidden"> {openLabel}</span></span>{/if}
  </button>
</div>

<style>
  .line {
    display: flex;
    border-radius: var(--radius);
    font-size: var(--text-s);
  }
  .line:hover {
    background: var(--sunken);
  }
  .line.current {
    background: var(--accent-soft);
    box-shadow: inset 3px 0 var(--accent);
  }
  button {
    position: relative;
    display: flex;
    flex: 1;
    align-items: center;
    min-width: 0;
    min-height: var(--target);
    padding: var(--space-1) var(--space-2) var(--space-1) 0;
    border: 0;
    border-radius: var(--radius);
    background: none;
    outline-offset: -3px;
    text-align: start;
  }
  .icon {
    display: grid;
    flex: none;
    place-items: center;
    width: 2.25rem;
    color: var(--muted);
  }
  .words {
    flex: 1;
    min-width: 0;
    line-height: 1.25;
  }
  .label {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    font-weight: 550;
  }
  .note {
    font-size: 0.8125rem;
  }
  .open {
    min-width: 1.5rem;
    margin-inline-start: var(--space-1);
    padding-inline: 0.375rem;
    border-radius: 1rem;
    background: var(--warn-soft);
    color: var(--warn);
    font-weight: 650;
    text-align: center;
  }
</style>
