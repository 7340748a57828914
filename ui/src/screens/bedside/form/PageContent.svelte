<!-- @component One page of a form, as the participant reads it. -->
<script lang="ts">
  import CheckCheck from '@lucide/svelte/icons/check-check';
  import type { Snippet } from 'svelte';
  import type { FormView } from '$lib/api';
  import { Button, Notice } from '$lib/kit';
  import { say } from '../text';
  import Details from './Details.svelte';
  import Module from './Module.svelte';
  import { givesPermission, headingOf, plainText, type FormInput, type FormPage } from './pages';
  import FormText from './FormText.svelte';

  interface Props {
    form: FormView;
    page: FormPage;
    input: FormInput;
    /** Stands under the title of the first page. */
    whose?: Snippet;
  }

  let { form, page, input, whose }: Props = $props();

  const [first] = $derived(page.modules);
  const asked = $derived(page.modules.filter(({ answers }) => answers.length > 0));

  function markAll() {
    for (const { name, noAnswer } of asked) {
      if (noAnswer) input.change({ kind: 'answer', modules: [name], answer: noAnswer });
    }
  }
</script>

{#if page.kind === 'details'}
  <h1 tabindex="-1">{say(form, 'details')}</h1>
  <Details {form} {input} />
{:else if page.kind === 'intro'}
  {#if form.logo}<img src={form.logo} alt="" />{/if}
  <h1 tabindex="-1" lang={form.language} dir="auto">{plainText(form.title) || form.label}</h1>
  {@render whose?.()}
  <FormText {form} blocks={form.header} />
  {#if givesPermission(form)}
    <Notice>{say(form, 'intro')}</Notice>
  {:else if asked.length > 1}
    <div>
      <Button large icon={CheckCheck} disabled={input.view.frozen} onclick={markAll}>{say(form, 'markAll')}</Button>
    </div>
  {/if}
  {#if form.contact && givesPermission(form)}
    <p class="contact"><strong>{say(form, 'contact')}</strong><br /><bdi lang={form.language}>{form.contact}</bdi></p>
  {/if}
{:else if first}
  <h1 tabindex="-1" lang={form.language} dir="auto">{headingOf(form, first)}</h1>
{/if}

{#each page.modules as module (module.name)}
  {@const title = page.kind === 'intro' || module !== first ? plainText(module.title) : ''}
  {#if page.kind === 'intro'}<hr />{/if}
  {#if title}<h2 lang={form.language} dir="auto">{title}</h2>{/if}
  <Module {form} {module} {input} />
{/each}

<style>
  img {
    align-self: start;
    max-width: 60%;
    max-height: 5rem;
    border-radius: var(--radius);
    background: white;
  }
  h2 {
    font-size: 1.15em;
  }
  hr {
    margin: 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
  .contact {
    white-space: pre-line;
  }
</style>
