<!-- @component Outline, text and preview. Where there is no room for all three, the preview takes the text's place. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Eye from '@lucide/svelte/icons/eye';
  import { tick } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { call, type Place, type Template } from '$lib/api';
  import { languageName, term } from '$lib/i18n';
  import { Button, Notice, Select } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { openItem, useEditedStudy } from '../context';
  import { languagesOf, laterVersions, versionOf } from '../items';
  import { labelOf } from '../labels';
  import ItemActions from '../parts/ItemActions.svelte';
  import ItemLinks from '../parts/ItemLinks.svelte';
  import SaveProblems from '../parts/SaveProblems.svelte';
  import SaveStatus from '../parts/SaveStatus.svelte';
  import StateBadge from '../parts/StateBadge.svelte';
  import { t } from '../text';
  import CurrentPane from './CurrentPane.svelte';
  import FinalizeDialog from './FinalizeDialog.svelte';
  import Outline from './Outline.svelte';
  import { paneAt, paneId, type Pane } from './panes';
  import TemplatePreview from './TemplatePreview.svelte';

  let { template }: { template: Template } = $props();
  const study = useEditedStudy();
  const wideScreen = new MediaQuery('min-width: 1180px');
  const key = $derived(template.key);
  const loaded = load(() => {
    void study.storeChanges;
    return call('review_template', { template: key });
  });
  const review = $derived(loaded.value ?? { gaps: [], untranslated: [] });

  let pane = $state.raw<Pane>('opening');
  let chosen = $state('');
  let finalizing = $state(false);
  let middle = $state<HTMLElement>();
  const language = $derived(languagesOf(template).includes(chosen) ? chosen : template.language);
  const languages = $derived([...new Set([template.language, language])]);
  // Two languages side by side need the preview's room.
  let previewing = $derived(wideScreen.current && language === template.language);

  const draft = $derived(laterVersions(template, study.templates).find(({ about }) => !about.release));
  const linkedDrafts = $derived(study.templates.filter((it) => !it.about.release && it.linked.includes(key)));

  async function open(next: Pane) {
    pane = next;
    if (!wideScreen.current) previewing = false;
    await tick();
    middle?.scrollTo(0, 0);
    middle?.querySelector('h2')?.focus({ preventScroll: true });
  }

  function goTo(place: Place, language?: string) {
    const lacking = review.untranslated.find((text) => paneId(paneAt(text.place)) === paneId(paneAt(place)));
    finalizing = false;
    chosen = language ?? lacking?.language ?? chosen;
    void open(paneAt(place));
  }

  async function openFinalizeDialog() {
    await study.save();
    // What is finalized is what is stored, so another window's edits come into view first.
    await study.open();
    finalizing = true;
  }

  async function amend() {
    const step = { step: 'nextVersion', item: { kind: 'template', key }, version: null } as const;
    openItem(study, draft ? { kind: 'template', key: draft.key } : await study.takeStep(step));
  }
</script>

<div class="editor">
  <header>
    <Button icon={ArrowLeft} label={t('back')} onclick={() => go('designer', study.name)} />
    <div class="titles">
      <h1 tabindex="-1" title={labelOf(template)} {@attach (heading) => heading.focus()}>{labelOf(template)}</h1>
      <p class="small muted">
        {term(`type.${template.type}`)} · {versionOf(key)}
        <StateBadge about={template.about} />
      </p>
    </div>
    <div class="tools">
      <SaveStatus />
      {#if languagesOf(template).length > 1}
        <Select
          label={t('language')}
          hideLabel
          options={languagesOf(template).map((value) => ({ value, label: languageName(value) }))}
          bind:value={() => language, (value) => (chosen = value)}
        />
      {/if}
      <Button icon={Eye} label={t('preview')} aria-pressed={previewing} onclick={() => (previewing = !previewing)} />
      <ItemActions content={{ kind: 'template', item: template }} />
      {#if template.about.release}
        <Button variant="primary" onclick={amend}>{t(draft ? 'amend.continue' : 'amend')}</Button>
      {:else}
        <Button variant="primary" onclick={openFinalizeDialog}>{t('release')}</Button>
      {/if}
    </div>
  </header>
  <div class="panes">
    <section class="outline" aria-label={t('outline')}><Outline {template} {review} {pane} onopen={open} /></section>
    <div class="middle" hidden={previewing && !wideScreen.current} bind:this={middle}>
      <div class="stack">
        <SaveProblems />
        {#if template.about.release && pane === 'opening'}
          <Notice>{t('released.text')}</Notice>
          {#if linkedDrafts.length > 0}
            <Notice tone="warn" title={t('linked.drafts')}><ItemLinks items={linkedDrafts} /></Notice>
          {/if}
        {/if}
        {#key paneId(pane)}<CurrentPane {template} {pane} {review} {languages} ongo={goTo} />{/key}
      </div>
    </div>
    {#if previewing}
      <section class="preview" class:alone={!wideScreen.current} aria-label={t('preview')}>
        <TemplatePreview template={key} {language} module={typeof pane === 'string' ? undefined : pane.module} />
      </section>
    {/if}
  </div>
</div>

{#if finalizing}<FinalizeDialog {template} ongo={goTo} onclose={() => (finalizing = false)} />{/if}

<style>
  .editor {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-3);
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .titles {
    flex: 1 1 15rem;
    min-width: 0;
  }
  h1 {
    overflow: hidden;
    font-size: var(--text-l);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .tools {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: var(--space-2);
    margin-inline-start: auto;
  }
  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .panes > * {
    position: relative;
    overflow: auto;
  }
  .outline {
    display: flex;
    flex: 0 0 clamp(13rem, 21vw, 19rem);
    flex-direction: column;
    border-inline-end: 1px solid var(--line);
    background: var(--surface);
  }
  .middle {
    flex: 1;
    min-width: 0;
    padding-inline: var(--space-4);
  }
  .middle > div {
    max-width: 76rem;
    margin-inline: auto;
    padding-block: var(--space-4) var(--space-7);
  }
  .preview {
    flex: 0 0 28vw;
    min-width: 0;
    padding: 0 var(--space-3) var(--space-3);
    border-inline-start: 1px solid var(--line);
    background: var(--sunken);
  }
  .alone {
    flex: 1;
  }
</style>
