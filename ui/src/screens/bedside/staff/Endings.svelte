<!-- @component The other ways out of a draft, each behind a question. -->
<script lang="ts">
  import { call } from '$lib/door';
  import { Button, Dialog, Form, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';

  let { sitting, onfinished }: { sitting: Sitting; onfinished: () => void } = $props();

  let asking = $state<'refuse' | 'startOver' | 'discard'>();
  let reason = $state('');
  const { frozen, signers } = $derived(sitting.view);
  const isSigned = $derived(frozen || signers.some(({ onPaper }) => Object.values(onPaper).some(Boolean)));

  const ENDINGS = {
    refuse: () => sitting.run((draft) => call('record_refusal', { draft })).then(onfinished),
    startOver: () => sitting.run((draft) => call('start_over', { draft })).then(() => (asking = undefined)),
    discard: () => sitting.run((draft) => call('discard_draft', { draft, reason })).then(() => go('home')),
  };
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
