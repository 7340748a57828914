<!-- @component While the promise of `onclick` is pending the button shows it and ignores taps. An error becomes a toast. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Spinner from './Spinner.svelte';
  import { toastLaterFailure } from './toasts.svelte';
  import type { Icon } from './types';

  interface Props extends Omit<HTMLButtonAttributes, 'onclick' | 'class'> {
    /** One `primary` a screen: the next step. */
    variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
    large?: boolean;
    icon?: Icon;
    iconAfter?: Icon;
    /** The name of a button that shows only its icon. */
    label?: string;
    busy?: boolean;
    onclick?: (event: MouseEvent) => unknown;
    children?: Snippet;
  }

  let {
    variant = 'secondary',
    large = false,
    icon: Before,
    iconAfter: After,
    label,
    busy = false,
    onclick,
    children,
    ...rest
  }: Props = $props();

  let pending = $state(false);
  const waiting = $derived(busy || pending);

  function press(event: MouseEvent) {
    if (waiting) return event.preventDefault();
    const result = onclick?.(event);
    if (result instanceof Promise) {
      pending = true;
      result.catch(toastLaterFailure()).finally(() => (pending = false));
    }
  }
</script>

<button
  type="button"
  class={[variant, { large, bare: !children }]}
  aria-label={label}
  title={label}
  aria-busy={waiting}
  onclick={press}
  {...rest}
>
  {#if waiting}<Spinner />{:else if Before}<Before size={20} />{/if}
  {@render children?.()}
  {#if After}<After size={20} />{/if}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    min-width: var(--target);
    max-width: 100%;
    min-height: var(--target);
    padding: var(--space-2) 1.25rem;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: transparent;
    color: var(--accent);
    font-weight: 600;
    line-height: 1.25;
  }
  .large {
    min-height: 3.75rem;
    padding-inline: var(--space-6);
    font-size: var(--text-l);
  }
  .quiet {
    padding-inline: var(--space-3);
  }
  .bare {
    padding: 0;
  }
  .secondary,
  .danger {
    border-color: var(--edge);
    background: var(--surface);
    color: var(--text);
  }
  .danger {
    border-color: var(--bad);
    color: var(--bad);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  button:is(:hover, :active, [aria-pressed='true']) {
    background: var(--accent-soft);
  }
  .primary:is(:hover, :active, [aria-pressed='true']) {
    background: var(--accent-strong) !important;
  }
  button.danger:is(:hover, :active) {
    background: var(--bad-soft);
  }
  button:disabled {
    opacity: 0.45;
    pointer-events: none;
  }
</style>
