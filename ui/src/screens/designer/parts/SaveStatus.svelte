<!-- @component Whether all is saved, with undo and redo. -->
<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { Button } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from '../text';

  const study = useEditedStudy();
  const state = $derived.by(() => {
    if (study.pending.length === 0) return 'saved';
    return study.problems.length > 0 ? 'unsaved' : 'saving';
  });
</script>

<div class="saving">
  <span class="small {state}" aria-busy={state === 'saving'}>{t(state)}</span>
  <Button variant="quiet" icon={Undo} label={t('undo')} disabled={!study.canUndo} onclick={study.undo} />
  <Button variant="quiet" icon={Redo} label={t('redo')} disabled={!study.canRedo} onclick={study.redo} />
</div>

<style>
  div {
    display: flex;
    align-items: center;
  }
  span {
    margin-inline-end: var(--space-2);
    color: var(--muted);
    white-space: nowrap;
  }
  .unsaved {
    color: var(--bad);
    font-weight: 600;
  }
</style>
