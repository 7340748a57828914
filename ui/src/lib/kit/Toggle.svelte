<!-- @component What Checkbox and Switch share. The whole line is the target. -->
<script lang="ts" module>
  export interface ToggleProps {
    label: string;
    hint?: string;
    checked: boolean;
    disabled?: boolean;
    onchange?: (checked: boolean) => void;
  }
</script>

<script lang="ts">
  let { role, label, hint, checked = $bindable(), disabled, onchange }: ToggleProps & { role?: 'switch' } = $props();
  const id = $props.id();
</script>

<label class:disabled>
  <input
    type="checkbox"
    class={role ?? 'box'}
    {role}
    {disabled}
    aria-labelledby={id}
    aria-describedby={hint && `${id}-hint`}
    bind:checked
    onchange={(event) => onchange?.(event.currentTarget.checked)}
  />
  <span>
    <span {id}>{label}</span>
    {#if hint}<span id="{id}-hint" class="small muted">{hint}</span>{/if}
  </span>
</label>

<style>
  label {
    display: flex;
    gap: var(--space-3);
    min-height: var(--target);
    padding-block: 0.6875rem;
    cursor: pointer;
  }
  span {
    display: block;
  }
  .disabled {
    color: var(--muted);
    cursor: default;
  }
  input {
    display: grid;
    flex: none;
    align-items: center;
    height: 1.625rem;
    margin: 0;
    border: 2px solid var(--edge);
    background: var(--surface);
    appearance: none;
    cursor: inherit;
  }
  input:checked {
    border-color: var(--accent);
    background: var(--accent);
  }
  input:disabled {
    opacity: 0.5;
  }
  .box {
    justify-items: center;
    width: 1.625rem;
    border-radius: 0.4rem;
  }
  .box:checked::before {
    width: 0.5rem;
    height: 0.875rem;
    border: solid var(--on-accent);
    border-width: 0 3px 3px 0;
    content: '';
    transform: translateY(-1px) rotate(45deg);
  }
  .switch {
    width: 2.875rem;
    padding-inline: 3px;
    border-radius: 1rem;
  }
  .switch::before {
    border: 0.5rem solid var(--edge);
    border-radius: 50%;
    content: '';
    justify-self: start;
  }
  .switch:checked::before {
    border-color: var(--on-accent);
    justify-self: end;
  }
</style>
