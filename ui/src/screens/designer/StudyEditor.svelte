<!-- @component Opens a study, saves it as it is edited, and shows the editor that the path asks for. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { Page, Problems, Progress, toast, toastFailure } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import { provideEditedStudy } from './context';
  import ModulePage from './module/ModulePage.svelte';
  import PolicyPage from './module/PolicyPage.svelte';
  import StudyPage from './study/StudyPage.svelte';
  import TemplateEditor from './template/TemplateEditor.svelte';
  import { t } from './text';

  const PAUSE_MS = 600;
  const TEXTS = 'input:not([type=checkbox], [type=radio]), textarea, [contenteditable=true], dialog';

  let { name, part, key = '' }: { name: string; part?: string; key?: string } = $props();

  const study = untrack(() => provideEditedStudy(name));
  const opened = load(() => untrack(() => study.open()).then(() => true));
  const template = $derived(study.template(key));
  const module = $derived(study.module(key));
  const policy = $derived(study.policy(key));

  $effect(() => {
    if (study.pending.length === 0 || session.locked) return;
    const timer = setTimeout(() => study.save().catch(() => {}), PAUSE_MS);
    return () => clearTimeout(timer);
  });

  onDestroy(() => study.save().catch(() => toast(t('unsaved.left', { name }), 'bad')));

  /** In a text, these keys belong to the text. */
  function shortcut(event: KeyboardEvent) {
    const inText = event.target instanceof Element && event.target.closest(TEXTS);
    const hasModifier = event.ctrlKey || event.metaKey;
    if (!hasModifier || inText || session.locked) return;
    const letter = event.key.toLowerCase();
    if (letter !== 'z' && letter !== 'y') return;
    event.preventDefault();
    const action = letter === 'y' || event.shiftKey ? study.redo : study.undo;
    action().catch(toastFailure);
  }
</script>

<svelte:window onkeydown={shortcut} />

{#if !opened.value}
  <Page title={name} back={() => go('studies')}>
    {#if opened.busy}<Progress label={t('opening')} />{:else}<Problems problems={opened.problems} />{/if}
  </Page>
{:else}
  {#key key}
    {#if part === 'template' && template}
      <TemplateEditor {template} />
    {:else if part === 'module' && module}
      <ModulePage {module} />
    {:else if part === 'policy' && policy}
      <PolicyPage {policy} />
    {:else}
      <StudyPage tab={part} />
    {/if}
  {/key}
{/if}
