<!-- @component A period, a fixed day, both or neither. Once finalized, only the day can be set. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Delay } from '$lib/api';
  import { Button, TextField } from '$lib/kit';
  import { t } from '../text';
  import { readPeriod, UNITS, writePeriod, type Length } from './period';

  interface Props {
    value: Delay & { expression?: string | null };
    finalized: boolean;
    dayLabel?: string;
  }

  let { value, finalized, dayLabel }: Props = $props();
  const length = $derived(readPeriod(value.period));

  function setLength(unit: keyof Length, text: string) {
    value.period = writePeriod({ ...length, [unit]: Number(text.replace(/\D/g, '')) });
  }

  /** A year that is still being typed is no date yet. */
  function setDay(text: string) {
    if (/^(19|[2-8]\d)\d\d-/.test(text) || !text) value.date = text || null;
  }
</script>

<div class="expiry">
  {#each UNITS as unit (unit)}
    <TextField
      label={t(`unit.${unit}`)}
      inputmode="numeric"
      maxlength={3}
      disabled={finalized}
      bind:value={() => String(length[unit] || ''), (text) => setLength(unit, text)}
    />
  {/each}
  <div class="day">
    <TextField
      label={dayLabel ?? t('expiry.day')}
      type="date"
      value={value.date ?? ''}
      onchange={(event) => setDay(event.currentTarget.value)}
    />
    {#if value.date && !finalized}
      <Button variant="quiet" icon={X} label={t('expiry.removeDay')} onclick={() => (value.date = null)} />
    {/if}
  </div>
</div>
{#if value.expression}
  <div class="row">
    <p class="small muted">{t('expiry.expression', { expression: value.expression })}</p>
    <Button disabled={finalized} onclick={() => (value.expression = null)}>{t('remove')}</Button>
  </div>
{/if}

<style>
  .expiry {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: var(--space-3);
  }
  .expiry > :global(:not(.day)) {
    width: 4.5rem;
  }
  .day {
    display: flex;
    align-items: end;
  }
</style>
