<!-- @component Why the last edit is not saved, with the ways out; and what was removed from a text. -->
<script lang="ts">
  import { Button, Problems } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from '../text';

  const study = useEditedStudy();
  const isConflict = $derived(study.problems.some(({ code }) => code === 'changed_elsewhere'));
</script>

{#if study.problems.length > 0 && study.pending.length > 0}
  <div class="stack trouble">
    <Problems title={t('unsaved')} problems={study.problems} />
    <div class="row">
      {#if isConflict}
        <Button onclick={study.takeTheirs}>{t('conflict.theirs')}</Button>
        <Button onclick={study.keepMine}>{t('conflict.mine')}</Button>
      {:else}
        <Button onclick={study.undo}>{t('unsaved.discard')}</Button>
        <Button onclick={study.save}>{t('unsaved.retry')}</Button>
      {/if}
    </div>
  </div>
{:else if study.notes.length > 0}
  <div class="stack trouble">
    <Problems tone="warn" problems={study.notes} />
    <div><Button onclick={() => (study.notes = [])}>{t('dismiss')}</Button></div>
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
