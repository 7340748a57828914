<!-- @component Folds away what is rarely needed. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import { t } from './text';

  let { label, open = $bindable(false), children }: { label?: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary><span><ChevronRight size={20} /></span>{label ?? t('more')}</summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: var(--target);
    border-radius: var(--radius);
    color: var(--accent);
    font-weight: 600;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  span {
    display: flex;
  }
  [open] > summary span {
    rotate: 90deg;
  }
  div {
    padding-top: var(--space-2);
  }
</style>
