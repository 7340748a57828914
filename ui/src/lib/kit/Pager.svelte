<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Button from './Button.svelte';
  import { t } from './text';

  let { offset = $bindable(), size, total }: { offset: number; size: number; total: number } = $props();
  const last = $derived(Math.min(offset + size, total));
</script>

<div class="row">
  <p class="muted" role="status">{t('range', { first: Math.min(offset + 1, total), last, total })}</p>
  {#if total > size || offset > 0}
    <Button
      icon={ChevronLeft}
      label={t('previous')}
      disabled={offset === 0}
      onclick={() => (offset = Math.max(offset - size, 0))}
    />
    <Button icon={ChevronRight} label={t('next')} disabled={last >= total} onclick={() => (offset += size)} />
  {/if}
</div>

<style>
  div {
    justify-content: end;
    font-variant-numeric: tabular-nums;
  }
</style>
