<!-- @component A form page by page as the tablet shows it, with no draft: nothing is checked or saved. It fills its parent. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import type { DraftChange, FormView, Answer } from '$lib/api';
  import { Button } from '$lib/kit';
  import { say } from '../text';
  import { pageAt, pagesOf, type FormInput } from './pages';
  import PageContent from './PageContent.svelte';
  import { passagesOf } from './speech.svelte';
  import Tablet from './Tablet.svelte';
  import FormText from './FormText.svelte';

  interface Props {
    form: FormView;
    /** Turns to the page of the module with this name. */
    module?: string;
    /** Offers the language switch; the parent then passes the form in that language. */
    onlanguage?: (language: string) => unknown;
  }

  let { form, module, onlanguage }: Props = $props();

  const pages = $derived(pagesOf(form));
  const wanted = $derived(module === undefined ? undefined : pageAt({ kind: 'module', name: module }, pages)?.id);
  let pageId = $derived(wanted);
  const index = $derived(
    Math.max(
      pages.findIndex(({ id }) => id === pageId),
      0,
    ),
  );
  const page = $derived(pages[index]);

  const answers = $state<Record<string, Answer | null>>({});
  const fields = $state<Record<string, string>>({});
  const modules = $derived(
    Object.fromEntries(
      form.modules.map(({ name, preset }) => [name, { answer: answers[name] ?? preset, follows: null, attempts: [] }]),
    ),
  );
  const input: FormInput = $derived({
    view: { modules, fields, birthDate: '', frozen: false, contentProblems: [] },
    change,
  });

  function change(change: DraftChange) {
    if (change.kind === 'answer') change.modules.forEach((name) => (answers[name] = change.answer));
    if (change.kind === 'field') fields[change.name] = change.value;
  }
</script>

{#if page}
  {@const isLast = index === pages.length - 1}
  <Tablet {form} step={index + 1} steps={pages.length} page={page.id} passages={passagesOf(form, page)} {onlanguage}>
    <PageContent {form} {page} {input} />
    {#if isLast}<FormText {form} blocks={form.footer} />{/if}
    {#snippet footer()}
      <Button icon={ArrowLeft} disabled={index === 0} onclick={() => (pageId = pages[index - 1]?.id)}>
        {say(form, 'back')}
      </Button>
      <Button iconAfter={ArrowRight} disabled={isLast} onclick={() => (pageId = pages[index + 1]?.id)}>
        {say(form, 'next')}
      </Button>
    {/snippet}
  </Tablet>
{/if}
