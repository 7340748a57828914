<!-- @component The other ways out of a draft, each behind a question. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { GuardDialog, stoppedByGuard } from '$lib/guard';
  import { Button, Dialog, Form, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';

  let { draftSession, onfinished }: { draftSession: DraftSession; onfinished: () => void } = $props();

  let asking = $state<'refuse' | 'startOver' | 'discard'>();
  let guarded = $state<'startOver' | 'discardDraft'>();
  let reason = $state('');
  const { frozen, isSigned, offersRefusal } = $derived(draftSession.view);

  const ENDINGS = {
    refuse: () => draftSession.run((draft) => call('record_refusal', { draft })).then(onfinished),
    startOver: () => end('startOver', (draft) => call('start_over', { draft })),
    discard: () => end('discardDraft', (draft) => call('discard_draft', { draft, reason })),
  };

  async function end(kind: NonNullable<typeof guarded>, work: Parameters<DraftSession['run']>[0]) {
    const isStopped = await stoppedByGuard(() => draftSession.run(work));
    asking = undefined;
    if (isStopped) guarded = kind;
    else if (kind === 'discardDraft') go('home');
  }

  async function passed() {
    if (guarded === 'discardDraft') return go('home');
    await draftSession.run((draft) => call('show_draft', { draft }));
    guarded = undefined;
  }
</script>

<div class="row">
  {#if frozen}<Button onclick={() => (asking = 'startOver')}>{t('startOver')}</Button>{/if}
  {#if offersRefusal}<Button onclick={() => (asking = 'refuse')}>
      {t('refuse')}
    </Button>{/if}
  <Button variant="danger" onclick={() => (asking = 'discard')}>{t('discard')}</Button>
</div>

{#if asking}
  <Dialog title={t(asking)} onclose={() => (asking = undefined)}>
    <Form submit={t(asking)} danger={asking !== 'refuse'} onsubmit={ENDINGS[asking]}>
      <p>{t(`${asking}.text`)}</p>
      {#if asking === 'discard' && isSigned}<TextField label={t('reason')} focused bind:value={reason} />{/if}
    </Form>
  </Dialog>
{/if}

{#if guarded}
  <GuardDialog
    change={{ kind: guarded, draft: draftSession.draft }}
    {reason}
    ondone={passed}
    onclose={() => (guarded = undefined)}
  />
{/if}
