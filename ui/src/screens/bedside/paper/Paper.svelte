<!-- @component Staff enter what a paper form says: its marks, its fields, and who signed when. -->
<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import { type ModuleView, type Answer } from '$lib/api';
  import { languageName } from '$lib/i18n';
  import { Button, Card, Problems, Segmented, Select } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import PrintDialog from '../../paper/PrintDialog.svelte';
  import Details from '../form/Details.svelte';
  import { captionOf, givesPermission, hasDetails } from '../form/pages';
  import GuardianNeeded from '../signing/GuardianNeeded.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import PaperSignature from './PaperSignature.svelte';

  let { draftSession }: { draftSession: DraftSession } = $props();

  const { form, view } = $derived(draftSession);
  const asked = $derived(form.modules.filter(({ answers }) => answers.length > 0));
  let printing = $state(false);

  const optionsOf = ({ answers }: ModuleView) => [
    ...answers.filter(({ status }) => status !== 'NOT_CHOSEN').map(({ status, label }) => ({ value: status, label })),
    { value: 'NOT_CHOSEN' as Answer, label: t('unmarked') },
  ];

  /** On a consent, even "not marked" has to be entered, so that no box is overlooked. */
  const markOf = ({ name }: ModuleView) => view.modules[name]?.answer ?? (givesPermission(form) ? null : 'NOT_CHOSEN');

  const contradictions = ({ name }: ModuleView) => view.contradictions.filter(({ place }) => place?.name === name);
</script>

<Card title={t('answers')} lead={t('paper.lead')}>
  {#snippet actions()}<Button icon={Printer} onclick={() => (printing = true)}>{t('paper.print')}</Button>{/snippet}
  {#if form.languages.length > 1}
    <Select
      label={t('paper.language')}
      value={form.language}
      options={form.languages.map((value) => ({ value, label: languageName(value) }))}
      onchange={(language) => draftSession.change({ kind: 'language', language })}
    />
  {/if}
  {#each asked as module (module.name)}
    <div class="row mark">
      <p lang={form.language} dir="auto">{captionOf(module)}</p>
      <Segmented
        label={module.label}
        hideLabel
        value={markOf(module)}
        options={optionsOf(module)}
        onchange={(answer) => draftSession.change({ kind: 'answer', modules: [module.name], answer })}
      />
    </div>
    <Problems tone="warn" problems={contradictions(module)} />
  {/each}
  {#if hasDetails(form)}<Details form={{ ...form, language: preferences.language }} input={draftSession} />{/if}
</Card>

<Card title={t('signatures')} lead={t(form.kind === 'CONSENT' ? 'paper.signatures' : 'paper.unsigned')}>
  <GuardianNeeded {draftSession} />
  {#each view.signers as signer (signer.role)}<PaperSignature {draftSession} {signer} />{/each}
</Card>

{#if printing}
  <PrintDialog template={form.key} language={form.language} ids={view.row.ids} onclose={() => (printing = false)} />
{/if}

<style>
  .mark {
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }
  .mark p {
    flex: 1 1 14rem;
  }
</style>
