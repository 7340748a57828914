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
  import { addGuardian, lacksGuardian } from '../signing/guardian';
  import GuardianNeeded from '../signing/GuardianNeeded.svelte';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';
  import Answers from './Answers.svelte';
  import ClockDialog from './ClockDialog.svelte';
  import Countersign from './Countersign.svelte';
  import Endings from './Endings.svelte';
  import { Finishing } from './finishing.svelte';
  import { Handover } from './handover.svelte';
  import Interruptions from './Interruptions.svelte';
  import OtherSigners from './OtherSigners.svelte';
  import Scans from './Scans.svelte';
  import Signatures from './Signatures.svelte';

  let { sitting, onfinished }: { sitting: Sitting; onfinished: () => void } = $props();

  const { form, view } = $derived(sitting);
  const onScreen = $derived(view.row.medium === 'screen');
  const awaited = $derived(view.signers.find(({ awaited }) => awaited));
  /** The participant can do nothing about these. */
  const obstacles = $derived(
    view.contentProblems.filter(({ code }) => ['withdrawn_since', 'id_conflict'].includes(code)),
  );
  const isTakingAway = $derived(takesAway(form));
  const mayNeedGuardian = $derived(
    form.asksBirthDate && !isTakingAway && !view.birthDate && view.signers.every(({ role }) => role !== 'guardian'),
  );
  // svelte-ignore state_referenced_locally
  const finishing = new Finishing(sitting, { onfinished });
  const handover = new Handover();
  let signing = $state.raw<SignerState>();

  const next = $derived.by(() => {
    if (!onScreen || obstacles.length > 0) return 'finish';
    if (lacksGuardian(view)) return 'addGuardian';
    if (view.contentProblems.some(({ code }) => code !== 'question_open')) return 'handOver';
    if (!awaited) return 'finish';
    return awaited.role === 'physician' ? 'countersign' : 'handOver';
  });

  // Whatever stood in the way may have been put right.
  $effect(() => {
    void view;
    finishing.task.problems = [];
  });

  const handOver = () => sitting.saved().then(() => handover.begin(sitting.draft));

  async function leave() {
    await sitting.settle();
    if (sitting.isGuarded) return;
    go('home');
    toast(t(view.row.counts ? 'kept.counts' : 'kept'));
  }
</script>

<Page title={idsText(view.row.ids)} lead={pick(view.row.label)} width="narrow">
  {#if obstacles.length > 0}
    <Problems problems={obstacles} />
  {:else if view.flagged.length > 0}
    <Notice tone="warn" title={t('question.open')}>
      <Button onclick={() => sitting.run((draft) => call('clear_questions', { draft }))}>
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
    <GuardianNeeded {sitting} />
    <Preview {sitting} />
    <Signatures {sitting} onsign={(signer) => (signing = signer)} />
    <Answers {sitting} onhandover={next === 'handOver' ? undefined : handOver} />
  {:else}
    <FirstPages {sitting} />
    {#key sitting.failures}<Paper {sitting} />{/key}
    <Preview {sitting} />
  {/if}
  <Scans {sitting} />

  <Card>
    <OtherSigners {sitting} />
    <Endings {sitting} {onfinished} />
  </Card>
  <Problems title={t('cannotFinish')} problems={finishing.task.problems} />

  {#snippet footer()}
    <Button large onclick={leave}>{t(next === 'countersign' ? 'countersign.later' : 'finishLater')}</Button>
    {#if next === 'handOver'}
      <Button large variant="primary" icon={Tablet} onclick={handOver}>{t('handOver')}</Button>
    {:else if next === 'addGuardian'}
      <Button large variant="primary" icon={UserPlus} onclick={() => addGuardian(sitting)}>{t('minor.add')}</Button>
    {:else if next === 'countersign'}
      <Button large variant="primary" icon={PenLine} onclick={() => (signing = awaited)}>{t('countersign')}</Button>
    {:else}
      <Button large variant="primary" icon={Check} onclick={() => finishing.begin()}>{t('finish')}</Button>
    {/if}
  {/snippet}
</Page>

<ClockDialog {handover} />
<Interruptions {finishing} />
{#if signing}<Countersign {sitting} signer={signing} onclose={() => (signing = undefined)} />{/if}
