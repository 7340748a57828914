<!-- @component One large answer. It shows what is saved, and no arrow key ever chooses it in passing. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';

  interface Props {
    label: string;
    chosen: boolean;
    /** Ticked or left empty, and not one of several. */
    box?: boolean;
    disabled?: boolean;
    onclick: () => unknown;
  }

  let { label, chosen, box = false, disabled, onclick }: Props = $props();
</script>

<button type="button" class:box aria-pressed={chosen} {disabled} {onclick}>
  <span class="mark">
    {#if chosen}<Check size="1em" strokeWidth={3.5} />{/if}
  </span>
  <bdi>{label}</bdi>
</button>

<style>
  button {
    display: flex;
    flex: 1 1 8em;
    align-items: center;
    gap: 0.7em;
    min-height: 3.4em;
    padding: 0.5em 1em;
    border: 2px solid var(--edge);
    border-radius: var(--radius-l);
    background: var(--surface);
    font-weight: 600;
    text-align: start;
  }
  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.6em;
    height: 1.6em;
    border: 2px solid var(--edge);
    border-radius: 50%;
    background: var(--surface);
    color: var(--accent);
  }
  .box .mark {
    border-radius: 0.3em;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  [aria-pressed='true'] .mark {
    border-color: var(--surface);
  }
  :disabled:not([aria-pressed='true']) {
    opacity: 0.45;
  }
</style>
