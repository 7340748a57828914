<!-- @component A button of the toolbar. A tap on it leaves the selection, and the on-screen keyboard, where they are. -->
<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from '../kit';

  interface Props extends HTMLButtonAttributes {
    label: string;
    icon?: Icon;
    swatch?: string;
    /** Shows the label beside the icon. */
    worded?: boolean;
  }

  let { label, icon: Mark, swatch, worded = !Mark && !swatch, ...rest }: Props = $props();
</script>

<button
  type="button"
  class:worded
  class:opens={rest['aria-expanded'] !== undefined}
  aria-label={label}
  title={worded ? undefined : label}
  onmousedown={(event) => event.preventDefault()}
  {...rest}
>
  {#if Mark}<Mark size={20} />{/if}
  {#if swatch}<span style:background={swatch}></span>{/if}
  {#if worded}{label}{/if}
</button>

<style>
  button {
    position: relative;
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    min-width: var(--target);
    min-height: var(--target);
    padding: 0;
    border: 3px solid transparent;
    border-radius: var(--radius);
    background: none padding-box;
    font-size: var(--text-s);
    font-weight: 550;
    outline-offset: -3px;
  }
  .worded {
    padding-inline: var(--space-2);
  }
  button:enabled:hover {
    background-color: var(--sunken);
  }
  button:is([aria-pressed='true'], [aria-expanded='true']):enabled {
    background-color: var(--accent);
    color: var(--on-accent);
  }
  button:disabled {
    opacity: 0.45;
  }
  .opens::after {
    position: absolute;
    bottom: 0;
    border: 3px solid transparent;
    border-top-color: currentColor;
    content: '';
  }
  span {
    width: 1.5rem;
    height: 1.5rem;
    border: 1px solid var(--edge);
    border-radius: 50%;
  }
</style>
