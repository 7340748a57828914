<!-- @component The whole document with its answers, and above it what is still missing. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { Place, Problem } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Facts, Notice, Problems } from '$lib/kit';
  import AnswerList from '../form/AnswerList.svelte';
  import GivenAnswer from '../form/GivenAnswer.svelte';
  import { captionOf, hasDetails, pageAt, takesAway, type FormPage } from '../form/pages';
  import RemainingPermissions from '../form/RemainingPermissions.svelte';
  import FormText from '../form/FormText.svelte';
  import { detailsOf } from '../form/details';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import { forParticipant } from './problems';

  let { draftSession, pages, ongo }: { draftSession: DraftSession; pages: FormPage[]; ongo: (page: string) => void } =
    $props();

  const { form, view } = $derived(draftSession);

  function visit(place: Place) {
    const page = pageAt(place, pages);
    if (page) ongo(page.id);
  }

  /** The desk names a module by its label, which is for staff and often only a code. */
  function inPlainWords(problem: Problem): Problem {
    const { place } = problem;
    const module = form.modules.find(({ name }) => place?.kind === 'module' && name === place.name);
    if (!module) return place && pageAt(place, pages) ? problem : { ...problem, place: null };
    const key = problem.code === 'comprehension_open' ? 'missing.question' : 'missing.answer';
    const isMissing = ['answer_missing', 'mandatory_unanswered', 'comprehension_open'].includes(problem.code);
    return isMissing ? { ...problem, text: { en: t(key, { module: captionOf(module) }) } } : problem;
  }
</script>

{#snippet change(place: Place, what: string)}
  {#if !view.frozen}
    <Button icon={Pencil} aria-label="{t('change')}: {what}" onclick={() => visit(place)}>{t('change')}</Button>
  {/if}
{/snippet}

<h1 tabindex="-1">{t('review')}</h1>
{#if view.contentProblems.length > 0}
  <div data-reminder>
    <Problems
      tone="warn"
      title={t('missing')}
      problems={view.contentProblems.map(forParticipant).map(inPlainWords)}
      ongo={visit}
    />
  </div>
{:else if view.lacksGuardian}
  <Notice tone="warn" title={t('minor.participant')}>{t('minor.participant.text', { day: view.birthDate })}</Notice>
{:else}
  <p>{t(view.frozen ? 'review.frozen' : 'review.lead')}</p>
{/if}
{#if takesAway(form)}<RemainingPermissions {draftSession} />{:else}<AnswerList {draftSession} name={captionOf} />{/if}

<article class="stack">
  <h2>{t('review.whole')}</h2>
  <div class="title"><FormText {form} blocks={form.title} /></div>
  <Facts facts={view.ids.map(([label, value]) => [pick(label), value])} />
  <FormText {form} blocks={form.header} />
  {#each form.modules as module (module.name)}
    {#if module.title.length > 0}<div class="title"><FormText {form} blocks={module.title} /></div>{/if}
    <FormText {form} blocks={module.text} />
    {#if module.answers.length > 0}
      <div class="row answer">
        <span>{t('answer')}</span>
        <GivenAnswer {module} answer={view.modules[module.name]?.answer} />
        <span class="end">{@render change({ kind: 'module', name: module.name }, captionOf(module))}</span>
      </div>
    {/if}
  {/each}
  {#if hasDetails(form)}
    <div class="row answer">
      <Facts facts={detailsOf(form, view)} />
      <span class="end">{@render change({ kind: 'field', name: '' }, t('details'))}</span>
    </div>
  {/if}
  <FormText {form} blocks={form.footer} />
</article>

<style>
  article {
    padding-top: 1em;
    font-size: 0.9em;
  }
  h2 {
    font-size: 1.3em;
  }
  .title {
    font-weight: 650;
  }
  .answer {
    padding: 0.5em 0.5em 0.5em 1em;
    border: 1px solid var(--edge);
    border-radius: var(--radius-l);
  }
  .answer > :global(dl) {
    flex: 1;
  }
  .end {
    margin-inline-start: auto;
  }
</style>
