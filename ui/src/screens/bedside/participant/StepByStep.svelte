<!-- @component The participant's path through a form: its pages, the whole document, the signatures, the end. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Lock from '@lucide/svelte/icons/lock';
  import { tick, untrack } from 'svelte';
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Notice, Problems } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import PageContent from '../form/PageContent.svelte';
  import { passagesOf } from '../form/speech.svelte';
  import Tablet from '../form/Tablet.svelte';
  import Signing from '../signing/Signing.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t, wording } from '../text';
  import { forParticipant, needsStaff } from './problems';
  import Review from './Review.svelte';
  import StaffDialog from './StaffDialog.svelte';
  import Thanks from './Thanks.svelte';
  import { Steps } from './steps.svelte';

  let { draftSession, onleave }: { draftSession: DraftSession; onleave: () => void } = $props();

  const steps = untrack(() => new Steps(draftSession));
  const { form, view } = $derived(draftSession);
  const { page, signer, turn } = $derived(steps);
  let clearing = $state(false);

  /** A trembling finger taps twice, and must not pass over a page unseen. */
  const PAGE_TURN_MS = 400;
  let isTurning = $state(false);

  $effect(() => {
    const { language } = form;
    return untrack(() => preferences.borrowLanguage(wording(language)));
  });

  $effect(() => {
    void [steps.at, turn];
    isTurning = true;
    const timer = setTimeout(() => (isTurning = false), PAGE_TURN_MS);
    return () => clearTimeout(timer);
  });

  async function next() {
    if (isTurning) return;
    await steps.next();
    await tick();
    document.querySelector('[data-reminder]')?.scrollIntoView({ block: 'center' });
  }

  const nextLabel = $derived.by(() => {
    if (turn?.hasPen) return t('sign.confirm');
    return t(steps.at === 'review' && signer ? 'toSignature' : 'next');
  });
  /** Nothing more can be done without staff. */
  const isOver = $derived.by(() => {
    if (steps.at === 'sign') return !turn || needsStaff(turn.task.problems);
    if (steps.at !== 'review') return false;
    return view.contentProblems.length > 0 ? needsStaff(view.contentProblems) : view.lacksGuardian;
  });
</script>

<Tablet
  {form}
  step={steps.number}
  steps={steps.count}
  page="{steps.at} {turn?.role}"
  passages={page && passagesOf(form, page)}
  onlanguage={view.frozen || steps.at === 'sign'
    ? undefined
    : (language) => draftSession.change({ kind: 'language', language })}
>
  {#snippet tools()}<Button variant="quiet" icon={Lock} onclick={onleave}>{t('staff')}</Button>{/snippet}

  {#snippet banner()}
    {#if view.flagged.length > 0}
      <div class="row flagged" role="status">
        <p>{t('question.noted')}</p>
        <Button icon={Lock} onclick={() => (clearing = true)}>{t('question.clear')}</Button>
      </div>
    {/if}
  {/snippet}

  {#if page}
    {#key draftSession.failures}<PageContent {form} {page} input={draftSession}>
        {#snippet whose()}
          <p class="muted">{view.ids.map(([label, value]) => `${pick(label)}: ${value}`).join(' · ')}</p>
        {/snippet}
      </PageContent>{/key}
    {#if steps.reminded && steps.isUnanswered}
      <div class="stack" data-reminder>
        <Notice tone="warn">{t('reminder')}</Notice>
        <div><Button onclick={() => steps.next({ anyway: true })}>{t('later')}</Button></div>
      </div>
    {/if}
  {:else if steps.at === 'review'}
    <Review {draftSession} pages={steps.pages} ongo={(id) => steps.correct(id)} />
  {:else if turn && signer}
    <h1 tabindex="-1">{t('sign.title', { signer: pick(signer.label) })}</h1>
    <Signing {turn} />
    <Problems problems={turn.task.problems.map(forParticipant)} />
    {#if !signer.awaited}<div><Button onclick={() => steps.skip()}>{t('sign.skip')}</Button></div>{/if}
  {:else}
    <Thanks />
  {/if}

  {#snippet footer()}
    <Button large icon={ArrowLeft} disabled={steps.number === 1} onclick={() => steps.back()}>{t('back')}</Button>
    {#if isOver}
      <Button large variant="primary" icon={Lock} onclick={onleave}>{t('takeBack')}</Button>
    {:else}
      <Button variant="quiet" icon={CircleHelp} onclick={() => draftSession.change({ kind: 'flag', page: steps.at })}>
        {t('question')}
      </Button>
      <Button large variant="primary" iconAfter={ArrowRight} aria-busy={isTurning || turn?.task.busy} onclick={next}>
        {nextLabel}
      </Button>
    {/if}
  {/snippet}
</Tablet>

{#if clearing}
  <StaffDialog
    onconfirm={(staff) => draftSession.run((draft) => call('clear_questions', { draft, staff }))}
    onclose={() => (clearing = false)}
  />
{/if}

<style>
  .flagged {
    padding: var(--space-2) var(--space-5);
    background: var(--warn-soft);
    font-weight: 600;
  }
  .flagged p {
    flex: 1 1 16rem;
  }
</style>
