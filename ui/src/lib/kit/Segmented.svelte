<!-- @component One of a few choices, all in view. Nothing is chosen while `value` matches none. -->
<script lang="ts" generics="T">
  import type { Choice } from './types';

  interface Props {
    label: string;
    hideLabel?: boolean;
    value: T;
    options: Choice<T>[];
    disabled?: boolean;
    onchange?: (value: T) => void;
  }

  let { label, hideLabel, value = $bindable(), options, disabled, onchange }: Props = $props();
  const name = $props.id();

  function choose(chosen: T) {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<fieldset {disabled}>
  <legend class:visually-hidden={hideLabel}>{label}</legend>
  <div>
    {#each options as option, index (index)}
      <label>
        <input
          type="radio"
          {name}
          checked={option.value === value}
          disabled={option.disabled}
          onchange={() => choose(option.value)}
        />
        {#if option.icon}<option.icon size={20} />{/if}
        {option.label}
      </label>
    {/each}
  </div>
</fieldset>

<style>
  fieldset {
    position: relative;
  }
  legend {
    margin-bottom: 0.375rem;
    font-size: var(--text-s);
    font-weight: 600;
  }
  div {
    display: inline-flex;
    flex-wrap: wrap;
    border-radius: var(--radius);
    background: var(--sunken);
    box-shadow: inset 0 0 0 1px var(--line);
  }
  label {
    position: relative;
    display: flex;
    flex: auto;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    min-width: var(--target);
    min-height: var(--target);
    padding: var(--space-1) var(--space-4);
    border: 2px solid transparent;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 550;
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--surface);
    color: var(--accent);
  }
  label:has(:disabled) {
    opacity: 0.55;
  }
  input {
    position: absolute;
    inset: -2px;
    width: calc(100% + 4px);
    height: calc(100% + 4px);
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
</style>
