<!-- @component What staff must read before they go on with a draft: a change that was put back, or Finish's warnings. -->
<script lang="ts">
  import { Button, Dialog } from '$lib/kit';
  import Warnings from '../effect/Warnings.svelte';
  import { t } from '../text';
  import type { Finishing } from './finishing.svelte';

  let { finishing }: { finishing: Finishing } = $props();

  const { draftSession } = $derived(finishing);
  const acknowledge = () => (draftSession.isGuarded = false);
  const goBack = () => (finishing.warned = undefined);
</script>

{#if draftSession.isGuarded}
  <Dialog title={t('putBack')} onclose={acknowledge}>
    <p>{t('putBack.why')}</p>
    <p>{t('putBack.remedy')}</p>
    {#snippet actions()}<Button variant="primary" onclick={acknowledge}>{t('putBack.close')}</Button>{/snippet}
  </Dialog>
{:else if finishing.warned}
  <Dialog title={t('warned')} onclose={goBack}>
    <Warnings effect={finishing.warned} />
    {#snippet actions()}
      <Button onclick={goBack}>{t('warned.back')}</Button>
      <Button variant="primary" onclick={() => finishing.confirm()}>{t('warned.save')}</Button>
    {/snippet}
  </Dialog>
{/if}
