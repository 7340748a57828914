<!-- @component Why the last edit is not saved, with the ways out; and what was removed from a text. -->
<script lang="ts">
  import { Button, Problems } from '$lib/kit';
  import { useBench } from '../context';
  import { t } from '../text';

  const bench = useBench();
  const isConflict = $derived(bench.problems.some(({ code }) => code === 'changed_elsewhere'));
</script>

{#if bench.problems.length > 0 && bench.pending.length > 0}
  <div class="stack trouble">
    <Problems title={t('unsaved')} problems={bench.problems} />
    <div class="row">
      {#if isConflict}
        <Button onclick={bench.takeTheirs}>{t('conflict.theirs')}</Button>
        <Button onclick={bench.keepMine}>{t('conflict.mine')}</Button>
      {:else}
        <Button onclick={bench.undo}>{t('unsaved.discard')}</Button>
        <Button onclick={bench.save}>{t('unsaved.retry')}</Button>
      {/if}
    </div>
  </div>
{:else if bench.notes.length > 0}
  <div class="stack trouble">
    <Problems tone="warn" problems={bench.notes} />
    <div><Button onclick={() => (bench.notes = [])}>{t('dismiss')}</Button></div>
  </div>
{/if}

<style>
  .trouble {
    --gap: var(--space-2);
    position: sticky;
    top: 0;
    z-index: 3;
    padding-block: var(--space-2);
    background: var(--canvas);
  }
</style>
