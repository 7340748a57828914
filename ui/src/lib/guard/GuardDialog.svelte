<!-- @component Shows what a change would do to a no, and makes it with a reason. Others are told whom to ask. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { call, type GuardedChange } from '../api';
  import { Button, Dialog, Form, Loaded, TextField } from '../kit';
  import { load } from '../work.svelte';
  import GainsNotice from './GainsNotice.svelte';
  import { t } from './text';

  interface Props {
    change: GuardedChange;
    /** What the user has typed already, before the plain operation was refused. */
    reason?: string;
    /** The change is made. The owner closes the dialog. */
    ondone: () => unknown;
    onclose: () => void;
  }

  let { change, reason: typedBefore = '', ondone, onclose }: Props = $props();

  let reason = $state(untrack(() => typedBefore));
  // What is passed must be what was shown, whatever the owner's state does meanwhile.
  const shown = untrack(() => $state.snapshot(change));
  const preview = load(() => call('preview_guard', { change: shown }));

  const linksIds = shown.kind === 'addAlias' || shown.kind === 'addId';

  /** What the change is made to. A draft is named by the screen behind. */
  function subject() {
    if ('alias' in shown) return t('link', { alias: shown.alias.value, main: shown.main.value });
    if ('participant' in shown) return t('id', { id: shown.participant.value });
    return 'name' in shown ? t('target', { name: shown.name }) : '';
  }

  async function pass() {
    await call('pass_guard', { change: shown, reason });
    await ondone();
  }
</script>

<Dialog title={t(shown.kind)} {onclose}>
  {#if subject()}<p>{subject()}</p>{/if}
  <Loaded from={preview}>
    {#snippet children({ gains, mayPass })}
      {#if gains.length > 0}<GainsNotice {gains} title={linksIds ? t('noIsEnded') : undefined} />{:else}<p>
          {t('nothing')}
        </p>{/if}
      {#if mayPass}
        <Form submit={t(gains.length > 0 ? `${shown.kind}.anyway` : shown.kind)} danger onsubmit={pass}>
          <TextField label={t('reason')} hint={t('reason.hint')} rows={2} focused bind:value={reason} />
          {#snippet actions()}<Button onclick={onclose}>{t('cancel')}</Button>{/snippet}
        </Form>
      {:else}
        <p>{t(shown.kind === 'removeTarget' ? 'ask.target' : 'ask')}</p>
        <div><Button variant="primary" onclick={onclose}>{t('leave')}</Button></div>
      {/if}
    {/snippet}
  </Loaded>
</Dialog>
