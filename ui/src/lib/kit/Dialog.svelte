<!-- @component A modal dialog, open for as long as it is rendered: put it in an `{#if}`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack, type Snippet } from 'svelte';
  import { session } from '../session.svelte';
  import Button from './Button.svelte';
  import { t } from './text';
  import Toasts from './Toasts.svelte';
  import { toasts } from './toasts.svelte';

  interface Props {
    title: string;
    wide?: boolean;
    /** Called for Escape and the close button. */
    onclose: () => void;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, wide = false, onclose, actions, children }: Props = $props();
  const id = $props.id();

  /** Whether Escape closes it is the owner's decision. A file input's `cancel` bubbles up here too. */
  function cancel(event: Event) {
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    onclose();
  }

  function show(dialog: HTMLDialogElement) {
    // A modal dialog would keep the lock screen from being used.
    if (session.locked) return;
    const opener = document.activeElement;
    untrack(() => {
      if (toasts.current?.tone === 'good') toasts.dismiss();
    });
    dialog.showModal();
    return () => {
      dialog.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }
</script>

<dialog class:wide aria-labelledby={id} oncancel={cancel} {@attach show}>
  <div class="head">
    <h2 {id} tabindex="-1">{title}</h2>
    <Button variant="quiet" icon={X} label={t('close')} onclick={onclose} />
  </div>
  <div class="body"><div class="stack">{@render children()}</div></div>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
  <Toasts />
</dialog>

<style>
  dialog {
    flex-direction: column;
    width: 36rem;
    max-width: calc(100vw - var(--space-6));
    max-height: calc(100vh - var(--space-6));
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: inherit;
  }
  dialog[open] {
    display: flex;
  }
  dialog::backdrop {
    background: #06141799;
  }
  .wide {
    width: 58rem;
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    padding: var(--space-4) var(--space-4) var(--space-1) var(--space-5);
  }
  h2 {
    min-width: 0;
    font-size: var(--text-xl);
  }
  .body {
    position: relative;
    padding: var(--space-2) var(--space-5) var(--space-5);
    overflow: auto;
  }
  .actions {
    justify-content: end;
    padding: var(--space-4) var(--space-5);
    border-top: 1px solid var(--line);
  }
</style>
