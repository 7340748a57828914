<!-- @component Where a draft stands, with its one next step at the bottom. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import PenLine from '@lucide/svelte/icons/pen-line';
  import Tablet from '@lucide/svelte/icons/tablet';
  import { call, type SignerState } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Button, Card, Notice, Page, Problems, toast } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { Task } from '$lib/work.svelte';
  import FirstPages from '../../paper/capture/FirstPages.svelte';
  import { takesAway } from '../form/pages';
  import Remaining from '../form/Remaining.svelte';
  import Paper from '../paper/Paper.svelte';
  import { handToParticipant } from '../routes';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';
  import Answers from './Answers.svelte';
  import Countersign from './Countersign.svelte';
  import Endings from './Endings.svelte';
  import OtherSigners from './OtherSigners.svelte';
  import Scans from './Scans.svelte';
  import Signatures from './Signatures.svelte';

  let { sitting, onfinished }: { sitting: Sitting; onfinished: () => void } = $props();

  const { form, view } = $derived(sitting);
  const onScreen = $derived(view.row.medium === 'screen');
  const awaited = $derived(view.signers.find(({ awaited }) => awaited));
  const overtaken = $derived(view.contentProblems.filter(({ code }) => code === 'withdrawn_since'));
  const isTakingAway = $derived(takesAway(form));
  const lacksGuardian = $derived(form.asksBirthDate && view.signers.every(({ role }) => role !== 'guardian'));
  const finishing = new Task();
  let signing = $state.raw<SignerState>();

  const next = $derived.by(() => {
    if (!onScreen || overtaken.length > 0) return 'finish';
    if (view.contentProblems.some(({ code }) => code !== 'question_open')) return 'handOver';
    if (!awaited) return 'finish';
    return awaited.role === 'physician' ? 'countersign' : 'handOver';
  });

  // Whatever stood in the way may have been put right.
  $effect(() => {
    void view;
    finishing.problems = [];
  });

  const handOver = () => sitting.saved().then(() => handToParticipant(sitting.draft));

  async function finish() {
    if (await finishing.run(() => sitting.run((draft) => call('finish_draft', { draft })))) onfinished();
  }

  async function leave() {
    await sitting.saved();
    toast(t('kept'));
    go('home');
  }
</script>

<Page title={Object.values(view.row.ids).join(', ')} lead={pick(view.row.label)} width="narrow">
  {#if overtaken.length > 0}
    <Problems problems={overtaken} />
  {:else if view.flagged.length > 0}
    <Notice tone="warn" title={t('question.open')}>
      <Button onclick={() => sitting.run((draft) => call('clear_questions', { draft }))}>
        {t('question.answered')}
      </Button>
    </Notice>
  {:else}
    <Notice tone={view.row.state === 'open' ? 'accent' : 'warn'} title={t(`state.${view.row.state}`)}>
      {t(isTakingAway ? 'notYet.withdrawal' : 'notYet')}
    </Notice>
  {/if}

  {#if lacksGuardian}<Notice tone="warn">{t('noGuardian')}</Notice>{/if}

  {#if onScreen}
    <Signatures {sitting} onsign={(signer) => (signing = signer)} />
    <Answers {sitting} onhandover={next === 'handOver' ? undefined : handOver} />
  {:else}
    <FirstPages {sitting} />
    {#key sitting.failures}<Paper {sitting} />{/key}
  {/if}
  {#if isTakingAway}<Remaining {sitting} />{/if}
  <Scans {sitting} />

  <Card>
    <OtherSigners {sitting} />
    <Endings {sitting} {onfinished} />
  </Card>
  <Problems title={t('cannotFinish')} problems={finishing.problems} />

  {#snippet footer()}
    <Button large onclick={leave}>{t(next === 'countersign' ? 'countersign.later' : 'finishLater')}</Button>
    {#if next === 'handOver'}
      <Button large variant="primary" icon={Tablet} onclick={handOver}>{t('handOver')}</Button>
    {:else if next === 'countersign'}
      <Button large variant="primary" icon={PenLine} onclick={() => (signing = awaited)}>{t('countersign')}</Button>
    {:else}
      <Button large variant="primary" icon={Check} onclick={finish}>{t('finish')}</Button>
    {/if}
  {/snippet}
</Page>

{#if signing}<Countersign {sitting} signer={signing} onclose={() => (signing = undefined)} />{/if}
