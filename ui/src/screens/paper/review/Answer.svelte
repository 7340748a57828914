<!-- @component One question: its cut-out, what was read, and what will be saved. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { ModuleView, PaperAnswer, Answer } from '$lib/api';
  import { Badge, Problems, Segmented } from '$lib/kit';
  import { captionOf } from '../../bedside/form/pages';
  import type { DraftSession } from '../../bedside/draft-session.svelte';
  import { t } from '../text';
  import CutOuts from './CutOuts.svelte';
  import { anchorOf } from './findings';
  import type { Pictures } from './pictures';

  interface Props {
    draftSession: DraftSession;
    module: ModuleView;
    answer: PaperAnswer;
    pictures: Pictures;
  }

  let { draftSession, module, answer, pictures }: Props = $props();

  const { form, view } = $derived(draftSession);
  const options = $derived([
    ...module.answers
      .filter(({ status }) => status !== 'NOT_CHOSEN')
      .map(({ status, label }) => ({ value: status, label })),
    { value: 'NOT_CHOSEN' as Answer, label: t('unmarked') },
  ]);
  /** A presumed yes has no box. */
  const shown = $derived(
    answer.entered && (options.some(({ value }) => value === answer.entered) ? answer.entered : 'NOT_CHOSEN'),
  );
  const contradictions = $derived(view.contradictions.filter(({ place }) => place?.name === module.name));
</script>

<div class="stack answer" id={anchorOf('module', module.name)}>
  <p lang={form.language} dir="auto">{captionOf(module)}</p>
  <div class="sides">
    {#if answer.cutOuts.length > 0}<div class="stack">
        <CutOuts cutOuts={answer.cutOuts} {pictures} label={module.label} />
      </div>{/if}
    <div class="stack reading">
      <Segmented
        label={module.label}
        hideLabel
        value={shown}
        {options}
        onchange={(answer) => answer && draftSession.change({ kind: 'answer', modules: [module.name], answer })}
      />
      {#if answer.corrected || (answer.doubt && answer.entered)}
        <Badge tone="accent">{t('byHand')}</Badge>
      {:else if answer.doubt}
        <Badge tone="warn" icon={TriangleAlert}>{t(view.check?.copy ? `doubt.${answer.doubt}` : 'doubt.noCode')}</Badge>
      {:else if answer.unanswered}
        <Badge tone="warn" icon={TriangleAlert}>{t('unanswered')}</Badge>
      {:else}
        <Badge icon={Check}>{t('wasRead')}</Badge>
      {/if}
    </div>
  </div>
  <Problems tone="warn" problems={contradictions} />
</div>

<style>
  .answer {
    --gap: var(--space-2);
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }
  .sides {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    align-items: center;
    gap: var(--space-4);
  }
  .reading {
    align-items: start;
  }
</style>
