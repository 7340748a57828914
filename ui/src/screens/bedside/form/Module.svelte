<!-- @component A module's text, its comprehension questions and its answers. Yes and no look alike. -->
<script lang="ts">
  import type { FormView, ModuleView, Answer } from '$lib/api';
  import { Notice } from '$lib/kit';
  import { say } from '../text';
  import Option from './Option.svelte';
  import { captionOf, givesPermission, type FormInput } from './pages';
  import FormText from './FormText.svelte';

  let { form, module, input }: { form: FormView; module: ModuleView; input: FormInput } = $props();

  const id = $props.id();
  const state = $derived(input.view.modules[module.name]);
  const leader = $derived(form.modules.find(({ name }) => name === state?.follows));
  const disabled = $derived(input.view.frozen || leader !== undefined);
  const box = $derived(module.answers.find(({ status }) => status === module.soleBox));

  const answer = (answer: Answer | null) => input.change({ kind: 'answer', modules: [module.name], answer });
  const emptied = $derived(module.preset === box?.status ? 'NOT_CHOSEN' : null);
</script>

{#if module.shortText}<p class="short" lang={form.language} dir="auto">{module.shortText}</p>{/if}
<FormText {form} blocks={module.text} />

{#each module.questions as { text, choices }, question (question)}
  {@const attempt = state?.attempts[question]}
  <div class="stack question" role="group" aria-labelledby="{id}-{question}">
    <p class="muted">{say(form, 'comprehension')}</p>
    <strong id="{id}-{question}" lang={form.language} dir="auto">{text}</strong>
    <div class="options" lang={form.language}>
      {#each choices as label, choice (choice)}
        <Option
          {label}
          chosen={attempt?.choice === choice}
          disabled={input.view.frozen}
          onclick={() => input.change({ kind: 'attempt', module: module.name, question, choice })}
        />
      {/each}
    </div>
    {#if attempt}
      <Notice tone={attempt.correct ? 'good' : 'warn'} title={say(form, attempt.correct ? 'correct' : 'incorrect')}>
        <span lang={form.language} dir="auto">{attempt.explanation}</span>
      </Notice>
    {/if}
  </div>
{/each}

{#if module.answers.length > 0}
  <div class="stack answer" role="group" aria-label={captionOf(module)}>
    {#if givesPermission(form)}<strong>{say(form, box ? 'answer.box' : 'answer')}</strong>{/if}
    <div class="options">
      {#each box ? [box] : module.answers as { status, label } (status)}
        {@const chosen = state?.answer === status}
        <Option {label} {chosen} box={!!box} {disabled} onclick={() => answer(box && chosen ? emptied : status)} />
      {/each}
    </div>
    {#if leader}
      <Notice>{say(form, 'follows', { module: captionOf(leader) })}</Notice>
    {:else if module.mandatory && !box && givesPermission(form)}
      <p class="muted">{say(form, 'mandatory')}</p>
    {/if}
  </div>
{/if}

<style>
  .short {
    padding: 0.8em 1em;
    border-radius: var(--radius-l);
    background: var(--accent-soft);
    font-size: 1.1em;
    font-weight: 600;
  }
  .question,
  .answer {
    --gap: 0.6em;
  }
  .question {
    padding: 1em;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    gap: 0.8em;
  }
  .muted {
    font-size: 0.85em;
  }
</style>
