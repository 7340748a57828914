<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Search from '@lucide/svelte/icons/search';
  import type { HTMLInputAttributes, HTMLTextareaAttributes } from 'svelte/elements';
  import { formatDay } from '../i18n';
  import Button from './Button.svelte';
  import Field, { type FieldProps } from './Field.svelte';
  import { t } from './text';

  interface Props extends FieldProps, Omit<HTMLInputAttributes, 'value' | 'type' | 'class'> {
    value: string;
    /** For numbers, keep `text` and set `inputmode`. */
    type?: 'text' | 'password' | 'search' | 'date' | 'url' | 'email' | 'tel';
    /** Makes it a box of so many lines. */
    rows?: number;
    /** Takes the focus when it appears. */
    focused?: boolean;
  }

  let { label, hideLabel, hint, error, value = $bindable(), type = 'text', rows, focused, ...rest }: Props = $props();
  let revealed = $state(false);
  /** A half-typed or impossible date reads as empty, which must not pass unnoticed. */
  let unreadable = $state(false);

  function focus(control: HTMLElement) {
    // After the page has focused its heading, or the dialog has opened.
    if (focused) setTimeout(() => control.focus());
  }
</script>

<Field {label} {hideLabel} {hint} error={unreadable && !value ? t('dateUnreadable') : error}>
  {#snippet children(wiring)}
    {#if rows}
      <textarea class="control" {rows} bind:value {...wiring} {...rest as HTMLTextareaAttributes} {@attach focus}
      ></textarea>
    {:else}
      <div class={[type, { covered: !unreadable }]}>
        {#if type === 'search'}<span class="lens"><Search size={20} /></span>{/if}
        <input
          class="control"
          type={revealed ? 'text' : type}
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          onfocusout={(event) => (unreadable = event.currentTarget.validity.badInput)}
          bind:value
          {...wiring}
          {...rest}
          {@attach focus}
        />
        {#if type === 'date'}<span class="day" aria-hidden="true">{formatDay(value)}</span>{/if}
        {#if type === 'password'}
          <span class="reveal">
            <Button
              variant="quiet"
              icon={revealed ? EyeOff : Eye}
              label={t('showPassword')}
              aria-pressed={revealed}
              onclick={() => (revealed = !revealed)}
            />
          </span>
        {/if}
      </div>
    {/if}
  {/snippet}
</Field>

<style>
  div {
    position: relative;
  }
  textarea {
    resize: vertical;
  }
  input {
    appearance: none;
  }
  input::-webkit-search-decoration,
  input::-ms-reveal {
    display: none;
  }
  /* The webview spells days as the system does, not as the app does, and WebKit shows today in an empty field. */
  .covered input:not(:focus-within)::-webkit-datetime-edit {
    opacity: 0;
  }
  .day {
    inset-inline-start: calc(0.875rem + 1px);
    pointer-events: none;
  }
  input:focus-within + .day {
    display: none;
  }
  .search input {
    padding-inline-start: 2.75rem;
  }
  .password input {
    padding-inline-end: 3.25rem;
  }
  span {
    position: absolute;
    inset-block: 0;
    display: flex;
    align-items: center;
  }
  .lens {
    inset-inline-start: 0.875rem;
    color: var(--muted);
    pointer-events: none;
  }
  .reveal {
    inset-inline-end: 0;
    scale: 0.92;
  }
</style>
