<!-- @component One entry of a list, with buttons that move and remove it there. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { tick, type Snippet } from 'svelte';
  import { Button } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from '../text';

  interface Props {
    name: string;
    list: unknown[];
    index: number;
    /** It cannot be moved. */
    fixed?: boolean;
    /** It cannot be removed. */
    permanent?: boolean;
    /** Takes away what refers to the entry, in the same step. */
    onremove?: () => void;
    children: Snippet;
  }

  let { name, list, index, fixed, permanent, onremove, children }: Props = $props();
  const study = useEditedStudy();

  function remove() {
    onremove?.();
    list.splice(index, 1);
  }

  async function move(by: number, { currentTarget: button }: MouseEvent) {
    const to = index + by;
    if (to < 0 || to >= list.length) return;
    const moved = list.splice(index, 1);
    list.splice(to, 0, ...moved);
    await tick();
    if (button instanceof HTMLElement) button.focus();
  }
</script>

<div class="entry stack" role="group" aria-label={name}>
  <div class="head">
    <strong dir="auto">{name}</strong>
    {#if !fixed && list.length > 1}
      <Button variant="quiet" icon={ArrowUp} label={t('move.up', { name })} onclick={(event) => move(-1, event)} />
      <Button variant="quiet" icon={ArrowDown} label={t('move.down', { name })} onclick={(event) => move(1, event)} />
    {/if}
    {#if !permanent}
      <Button variant="quiet" icon={Trash} label={t('remove.named', { name })} onclick={() => study.commit(remove)} />
    {/if}
  </div>
  {@render children()}
</div>

<style>
  .entry {
    --gap: var(--space-3);
    padding: var(--space-2) var(--space-4) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .head {
    display: flex;
    align-items: center;
    min-height: var(--target);
  }
  strong {
    flex: 1;
    min-width: 0;
  }
</style>
