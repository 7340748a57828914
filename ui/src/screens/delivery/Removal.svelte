<script lang="ts">
  import { call, type TargetRow } from '$lib/api';
  import { GuardDialog, stoppedByGuard } from '$lib/guard';
  import { Checkbox, Dialog, Form } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { t } from './text';

  let { row, onclose }: { row: TargetRow; onclose: () => void } = $props();

  let force = $state(false);
  let guarded = $state(false);
  const count = $derived(row.waiting + row.rejected + row.byHand);
  const leave = () => go('delivery');

  async function remove() {
    guarded = await stoppedByGuard(() => call('remove_target', { name: row.name, force }));
    if (!guarded) leave();
  }
</script>

{#if guarded}
  <GuardDialog change={{ kind: 'removeTarget', name: row.name }} ondone={leave} {onclose} />
{:else}
  <Dialog title={t('remove.title', { name: row.name })} {onclose}>
    <Form submit={t('remove')} danger disabled={count > 0 && !force} onsubmit={remove}>
      <p>{t('remove.text')}</p>
      {#if count > 0}<Checkbox label={t('remove.force', { count })} bind:checked={force} />{/if}
    </Form>
  </Dialog>
{/if}
