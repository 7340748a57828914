<script lang="ts">
  import type { Snippet } from 'svelte';
  import { call, type SignerState } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { TextField } from '$lib/kit';
  import { takesAway } from '../form/pages';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';

  let { draftSession, signer, children }: { draftSession: DraftSession; signer: SignerState; children?: Snippet } =
    $props();

  // Typing is ahead of saving, so the fields keep their own text.
  // svelte-ignore state_referenced_locally
  const typed = $state({ ...signer.onPaper });
  let isTyping = $state(false);

  const problem = $derived(
    draftSession.view.signingProblems.find(
      ({ code, place }) => place?.name === signer.role && code !== 'signature_missing',
    ),
  );

  const WHOLE_DAY = /^\s*(\d\d?\.\s*\d\d?\.\s*\d{4}|\d{4}-\d\d-\d\d)\s*$/;
  /** A withdrawal counts from its first saved date, and the guard would then defend half a date against the whole. */
  let isHeldBack = false;

  function note(part: keyof typeof typed, value: string) {
    typed[part] = value;
    isHeldBack = part === 'day' && takesAway(draftSession.form) && !WHOLE_DAY.test(value);
    if (!isHeldBack) save();
  }

  function save() {
    isHeldBack = false;
    const { role } = signer;
    const signature = { ...typed };
    void draftSession.save((draft) => call('note_paper_signature', { draft, role, signature }), `signature:${role}`);
  }
</script>

<fieldset class="stack" onfocusin={() => (isTyping = true)} onfocusout={() => (isTyping = false)}>
  <legend>{pick(signer.label)}</legend>
  {@render children?.()}
  <div>
    <TextField
      label={t('paper.day')}
      aria-label="{t('paper.day')}: {pick(signer.label)}"
      hint={t('day.hint')}
      error={problem && !isTyping ? pick(problem.text) : undefined}
      bind:value={() => typed.day, (value) => note('day', value)}
      onblur={() => isHeldBack && save()}
    />
    <TextField
      label={t('optional', { label: t('paper.name') })}
      dir="auto"
      bind:value={() => typed.name, (value) => note('name', value)}
    />
    <TextField
      label={t('optional', { label: t('paper.place') })}
      dir="auto"
      bind:value={() => typed.place, (value) => note('place', value)}
    />
  </div>
</fieldset>

<style>
  legend {
    margin-bottom: var(--space-2);
    color: var(--accent);
    font-weight: 650;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(11rem, 100%), 1fr));
    gap: var(--space-4);
  }
</style>
