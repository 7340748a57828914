<script lang="ts" generics="T">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Field, { type FieldProps } from './Field.svelte';
  import type { Choice } from './types';

  interface Props extends FieldProps {
    value: T;
    options: Choice<T>[];
    disabled?: boolean;
    onchange?: (value: T) => void;
  }

  let { value = $bindable(), options, disabled, onchange, ...field }: Props = $props();
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <div>
      <select class="control" bind:value {disabled} onchange={() => onchange?.(value)} {...wiring}>
        {#each options as option, index (index)}
          <option value={option.value} disabled={option.disabled}>{option.label}</option>
        {/each}
      </select>
      <span><ChevronDown size={20} /></span>
    </div>
  {/snippet}
</Field>

<style>
  div {
    position: relative;
  }
  select {
    padding-inline-end: 2.5rem;
    appearance: none;
    text-overflow: ellipsis;
  }
  span {
    position: absolute;
    inset-block: 0;
    inset-inline-end: var(--space-3);
    display: flex;
    align-items: center;
    color: var(--muted);
    pointer-events: none;
  }
</style>
