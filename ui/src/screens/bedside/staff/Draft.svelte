<!-- @component Where a draft stands, with its one next step at the bottom. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import PenLine from '@lucide/svelte/icons/pen-line';
  import Tablet from '@lucide/svelte/icons/tablet';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { call, type SignerState } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsText } from '$lib/ids';
  import { Button, Card, Notice, Page, Problems, toast } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import FirstPages from '../../paper/capture/FirstPages.svelte';
  import Preview from '../effect/Preview.svelte';
  import { takesAway } from '../form/pages';
  import Paper from '../paper/Paper.svelte';
  import { addGuardian } from '../signing/guardian';
  import GuardianNeeded from '../signing/GuardianNeeded.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import Answers from './Answers.svelte';
  import ClockDialog from './ClockDialog.svelte';
  import Countersign from './Countersign.svelte';
  import EndDraft from './EndDraft.svelte';
  import { Finishing } from './finishing.svelte';
  import { DeviceHandover } from './handover.svelte';
  import Interruptions from './Interruptions.svelte';
  import OtherSigners from './OtherSigners.svelte';
  import Scans from './Scans.svelte';
  import Signatures from './Signatures.svelte';

  let { draftSession, onfinished }: { draftSession: DraftSession; onfinished: () => void } = $props();

  const { form, view } = $derived(draftSession);
  const onScreen = $derived(view.row.medium === 'screen');
  const awaited = $derived(view.signers.find(({ awaited }) => awaited));
  const { obstacles, mayNeedGuardian, nextStep } = $derived(view);
  const isTakingAway = $derived(takesAway(form));
  // svelte-ignore state_referenced_locally
  const finishing = new Finishing(draftSession, { onfinished });
  const handover = new DeviceHandover();
  let signing = $state.raw<SignerState>();

  // Whatever stood in the way may have been put right.
  $effect(() => {
    void view;
    finishing.task.problems = [];
  });

  const handOver = () => draftSession.saved().then(() => handover.begin(draftSession.draft));

  async function leave() {
    await draftSession.settle();
    if (draftSession.isGuarded) return;
    go('home');
    toast(t(view.row.counts ? 'kept.counts' : 'kept'));
  }
</script>

<Page title={idsText(view.row.ids)} lead={pick(view.row.label)} width="narrow">
  {#if obstacles.length > 0}
    <Problems problems={obstacles} />
  {:else if view.flagged.length > 0}
    <Notice tone="warn" title={t('question.open')}>
      <Button onclick={() => draftSession.run((draft) => call('clear_questions', { draft }))}>
        {t('question.answered')}
      </Button>
    </Notice>
  {:else if view.row.counts}
    <Notice tone="warn" title={t('counts')}>{t('counts.text')}</Notice>
  {:else}
    <Notice tone={view.row.state === 'open' ? 'accent' : 'warn'} title={t(`state.${view.row.state}`)}>
      {t(isTakingAway ? 'notYet.withdrawal' : 'notYet')}
    </Notice>
  {/if}

  {#if mayNeedGuardian}<Notice tone="warn">{t('noGuardian')}</Notice>{/if}

  {#if onScreen}
    <GuardianNeeded {draftSession} />
    <Preview {draftSession} />
    <Signatures {draftSession} onsign={(signer) => (signing = signer)} />
    <Answers {draftSession} onhandover={nextStep === 'handOver' ? undefined : handOver} />
  {:else}
    <FirstPages {draftSession} />
    {#key draftSession.failures}<Paper {draftSession} />{/key}
    <Preview {draftSession} />
  {/if}
  <Scans {draftSession} />

  <Card>
    <OtherSigners {draftSession} />
    <EndDraft {draftSession} {onfinished} />
  </Card>
  <Problems title={t('cannotFinish')} problems={finishing.task.problems} />

  {#snippet footer()}
    <Button large onclick={leave}>{t(nextStep === 'countersign' ? 'countersign.later' : 'finishLater')}</Button>
    {#if nextStep === 'handOver'}
      <Button large variant="primary" icon={Tablet} onclick={handOver}>{t('handOver')}</Button>
    {:else if nextStep === 'addGuardian'}
      <Button large variant="primary" icon={UserPlus} onclick={() => addGuardian(draftSession)}>
        {t('minor.add')}
      </Button>
    {:else if nextStep === 'countersign'}
      <Button large variant="primary" icon={PenLine} onclick={() => (signing = awaited)}>{t('countersign')}</Button>
    {:else}
      <Button large variant="primary" icon={Check} onclick={() => finishing.begin()}>{t('finish')}</Button>
    {/if}
  {/snippet}
</Page>

<ClockDialog {handover} />
<Interruptions {finishing} />
{#if signing}<Countersign {draftSession} signer={signing} onclose={() => (signing = undefined)} />{/if}
