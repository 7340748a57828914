<!-- @component The other ways out of a draft, each behind a question. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { GuardDialog, stoppedByGuard } from '$lib/guard';
  import { Button, Dialog, Form, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';

  let { sitting, onfinished }: { sitting: Sitting; onfinished: () => void } = $props();

  let asking = $state<'refuse' | 'startOver' | 'discard'>();
  let guarded = $state<'startOver' | 'discardDraft'>();
  let reason = $state('');
  const { frozen, signers } = $derived(sitting.view);
  const isSigned = $derived(frozen || signers.some(({ onPaper }) => Object.values(onPaper).some(Boolean)));

  const ENDINGS = {
    refuse: () => sitting.run((draft) => call('record_refusal', { draft })).then(onfinished),
    startOver: () => end('startOver', (draft) => call('start_over', { draft })),
    discard: () => end('discardDraft', (draft) => call('discard_draft', { draft, reason })),
  };

  async function end(kind: NonNullable<typeof guarded>, work: Parameters<Sitting['run']>[0]) {
    const isStopped = await stoppedByGuard(() => sitting.run(work));
    asking = undefined;
    if (isStopped) guarded = kind;
    else if (kind === 'discardDraft') go('home');
  }

  async function passed() {
    if (guarded === 'discardDraft') return go('home');
    await sitting.run((draft) => call('show_draft', { draft }));
    guarded = undefined;
  }
</script>

<div class="row">
  {#if frozen}<Button onclick={() => (asking = 'startOver')}>{t('startOver')}</Button>{/if}
  {#if !isSigned && sitting.form.kind === 'CONSENT'}<Button onclick={() => (asking = 'refuse')}>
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
    change={{ kind: guarded, draft: sitting.draft }}
    {reason}
    ondone={passed}
    onclose={() => (guarded = undefined)}
  />
{/if}
