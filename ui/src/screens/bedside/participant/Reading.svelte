<!-- @component The participant's way through a form: its pages, the whole document, the signatures, the end. -->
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
  import Sheet from '../form/Sheet.svelte';
  import { passagesOf } from '../form/speech.svelte';
  import Tablet from '../form/Tablet.svelte';
  import { lacksGuardian } from '../signing/guardian';
  import Signing from '../signing/Signing.svelte';
  import type { Sitting } from '../sitting.svelte';
  import { t, wording } from '../text';
  import { forParticipant, needsStaff } from './problems';
  import Review from './Review.svelte';
  import StaffDialog from './StaffDialog.svelte';
  import Thanks from './Thanks.svelte';
  import { Way } from './way.svelte';

  let { sitting, onleave }: { sitting: Sitting; onleave: () => void } = $props();

  const way = untrack(() => new Way(sitting));
  const { form, view } = $derived(sitting);
  const { page, signer, turn } = $derived(way);
  let clearing = $state(false);

  /** A trembling finger taps twice, and must not pass over a page unseen. */
  const TURN_MS = 400;
  let isTurning = $state(false);

  $effect(() => {
    const { language } = form;
    return untrack(() => preferences.borrowLanguage(wording(language)));
  });

  $effect(() => {
    void [way.at, turn];
    isTurning = true;
    const timer = setTimeout(() => (isTurning = false), TURN_MS);
    return () => clearTimeout(timer);
  });

  async function next() {
    if (isTurning) return;
    await way.next();
    await tick();
    document.querySelector('[data-reminder]')?.scrollIntoView({ block: 'center' });
  }

  const nextLabel = $derived.by(() => {
    if (turn?.hasPen) return t('sign.confirm');
    return t(way.at === 'review' && signer ? 'toSignature' : 'next');
  });
  /** Nothing more can be done without staff. */
  const isOver = $derived.by(() => {
    if (way.at === 'sign') return !turn || needsStaff(turn.task.problems);
    if (way.at !== 'review') return false;
    return view.contentProblems.length > 0 ? needsStaff(view.contentProblems) : lacksGuardian(view);
  });
</script>

<Tablet
  {form}
  step={way.step}
  steps={way.steps}
  page="{way.at} {turn?.role}"
  passages={page && passagesOf(form, page)}
  onlanguage={view.frozen || way.at === 'sign'
    ? undefined
    : (language) => sitting.change({ kind: 'language', language })}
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
    {#key sitting.failures}<Sheet {form} {page} filling={sitting}>
        {#snippet whose()}
          <p class="muted">{view.ids.map(([label, value]) => `${pick(label)}: ${value}`).join(' · ')}</p>
        {/snippet}
      </Sheet>{/key}
    {#if way.reminded && way.isUnanswered}
      <div class="stack" data-reminder>
        <Notice tone="warn">{t('reminder')}</Notice>
        <div><Button onclick={() => way.next({ anyway: true })}>{t('later')}</Button></div>
      </div>
    {/if}
  {:else if way.at === 'review'}
    <Review {sitting} pages={way.pages} ongo={(id) => way.correct(id)} />
  {:else if turn && signer}
    <h1 tabindex="-1">{t('sign.title', { signer: pick(signer.label) })}</h1>
    <Signing {turn} />
    <Problems problems={turn.task.problems.map(forParticipant)} />
    {#if !signer.awaited}<div><Button onclick={() => way.skip()}>{t('sign.skip')}</Button></div>{/if}
  {:else}
    <Thanks />
  {/if}

  {#snippet footer()}
    <Button large icon={ArrowLeft} disabled={way.step === 1} onclick={() => way.back()}>{t('back')}</Button>
    {#if isOver}
      <Button large variant="primary" icon={Lock} onclick={onleave}>{t('takeBack')}</Button>
    {:else}
      <Button variant="quiet" icon={CircleHelp} onclick={() => sitting.change({ kind: 'flag', page: way.at })}>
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
    onconfirm={(staff) => sitting.run((draft) => call('clear_questions', { draft, staff }))}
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
