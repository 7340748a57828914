<!-- @component A form's fields, and the date of birth where it asks for one. -->
<script lang="ts">
  import type { FieldView, FormView } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { TextField } from '$lib/kit';
  import { say, wording } from '../text';
  import Option from './Option.svelte';
  import type { FormInput } from './pages';

  let { form, input }: { form: FormView; input: FormInput } = $props();

  const KEYBOARDS = { STRING: 'text', DATE: 'text', INTEGER: 'numeric', DOUBLE: 'text', BOOLEAN: 'text' } as const;

  // Typing is ahead of saving, so the fields keep their own text.
  // svelte-ignore state_referenced_locally
  const typed = $state({ ...input.view.fields });
  // svelte-ignore state_referenced_locally
  let born = $state(input.view.birthDate);
  /** Half a date is no mistake yet. */
  let typingIn = $state<string>();

  function fill(name: string, value: string) {
    typed[name] = value;
    input.change({ kind: 'field', name, value });
  }

  function errorAt(kind: 'field' | 'property', name: string, text: string | undefined) {
    const problem = input.view.contentProblems.find(({ place }) => place?.kind === kind && place.name === name);
    return problem && text && typingIn !== name ? pick(problem.text, wording(form.language)) : undefined;
  }

  const labelOf = ({ label, required }: FieldView) => (required ? label : say(form, 'optional', { label }));

  const choicesOf = ({ kind, choices }: FieldView): [string, string][] =>
    kind === 'BOOLEAN' && choices.length === 0
      ? [
          ['true', say(form, 'yes')],
          ['false', say(form, 'no')],
        ]
      : choices;
</script>

{#if form.asksBirthDate}
  <TextField
    label={say(form, 'birthDate')}
    hint={say(form, 'day.hint')}
    error={errorAt('property', 'birthDate', born)}
    disabled={input.view.frozen}
    bind:value={() => born, (value) => input.change({ kind: 'birthDate', value: (born = value) })}
    onfocus={() => (typingIn = 'birthDate')}
    onblur={() => (typingIn = undefined)}
  />
{/if}

{#each form.fields as field (field.name)}
  {@const { name } = field}
  {#if choicesOf(field).length > 0}
    <fieldset disabled={input.view.frozen}>
      <legend>{labelOf(field)}</legend>
      <div class="row">
        {#each choicesOf(field) as [value, label] (value)}
          {@const chosen = input.view.fields[name] === value}
          <Option {label} {chosen} onclick={() => fill(name, chosen && !field.required ? '' : value)} />
        {/each}
      </div>
    </fieldset>
  {:else}
    <TextField
      label={labelOf(field)}
      hint={field.dateHint ?? undefined}
      error={errorAt('field', name, typed[name])}
      inputmode={KEYBOARDS[field.kind]}
      dir="auto"
      disabled={input.view.frozen}
      bind:value={() => typed[name] ?? '', (value) => fill(name, value)}
      onfocus={() => (typingIn = name)}
      onblur={() => (typingIn = undefined)}
    />
  {/if}
{/each}

<style>
  legend {
    margin-bottom: var(--space-2);
    font-weight: 600;
  }
</style>
