<!-- @component Rendered by the app, and again by a dialog, which makes all outside it unreachable. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { t } from './text';
  import { toasts } from './toasts.svelte';
</script>

<div class="toasts" aria-live="polite">
  {#if toasts.current}
    {@const { text, tone, isEarlier } = toasts.current}
    {@const Mark = tone === 'good' ? CircleCheck : CircleAlert}
    <div class="toast" style:border-color="var(--{tone})">
      <Mark color="var(--{tone})" />
      <p>{isEarlier ? t('earlier', { text }) : text}</p>
      <Button variant="quiet" icon={X} label={t('close')} onclick={toasts.dismiss} />
    </div>
  {/if}
</div>

<style>
  .toasts {
    position: fixed;
    inset: auto var(--space-4) 5.5rem;
    z-index: 10;
    display: flex;
    justify-content: center;
    pointer-events: none;
  }
  /* A dialog's buttons are at the bottom. */
  :global(dialog) .toasts {
    inset-block: var(--space-2) auto;
  }
  :global(body:has(dialog[open])) .toasts:not(:global(dialog) *) {
    display: none;
  }
  .toast {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    max-width: 40rem;
    padding: var(--space-1) var(--space-1) var(--space-1) var(--space-4);
    border: 1px solid;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    pointer-events: auto;
  }
  p {
    padding-block: var(--space-2);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
