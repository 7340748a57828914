<!-- @component What decides on the data, a trial that writes nothing, and then the release. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { untrack } from 'svelte';
  import {
    call,
    chooseFolder,
    type DataSurvey,
    type DateCheck,
    type ReleaseBasis,
    type Released,
    type StudyRow,
  } from '$lib/api';
  import { formatCount } from '$lib/i18n';
  import { Button, Card, JobProgress, Notice, Problems, Segmented, Switch, TextField } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import type { CohortQuestion } from '../policies';
  import { t } from '../text';
  import DateCheckSelect from './DateCheckSelect.svelte';
  import IdentifierSystems from './IdentifierSystems.svelte';
  import ReleaseSummary from './ReleaseSummary.svelte';
  import RequiredPolicies from './RequiredPolicies.svelte';

  const BASES = ['policy', 'scope'] as const;
  const SHARED_TYPES = ['Medication', 'Substance', 'Organization', 'Location'];
  const MOST_NAMED = 6;

  interface Props {
    study: StudyRow;
    fromCohort?: CohortQuestion;
    folder: string | null;
    survey: DataSurvey;
    onreset: () => unknown;
  }

  let { study, fromCohort, folder, survey, onreset }: Props = $props();

  let by = $state<(typeof BASES)[number]>('policy');
  /** An empty name is a choice that is still open. */
  let chosen = $state(untrack(() => [...(fromCohort?.policies ?? [''])]));
  let day = $state(untrack(() => fromCohort?.day ?? ''));
  let scope = $state('');
  let withShared = $state(false);
  let dateCheck = $state<DateCheck>('fromConsent');
  let idTypes = $state<Partial<Record<string, string>>>({});
  const policies = $derived(chosen.filter(Boolean));
  const isDated = $derived(
    by === 'policy' ? policies.some((name) => survey.datedPolicies.includes(name)) : survey.hasDatedRules,
  );
  const dates = $derived(isDated ? dateCheck : 'fromConsent');
  const basis: ReleaseBasis = $derived(
    by === 'policy'
      ? { by: 'policies', policies, day: day || null, dates, sharedTypes: withShared ? SHARED_TYPES : [] }
      : { by: 'rules', scope, dates },
  );
  const systems = $derived(Object.entries(idTypes).flatMap(([system, idType]) => (idType ? [{ system, idType }] : [])));
  const request = $derived({ domain: study.name, folder, basis, systems });
  let last = $state.raw<Released & { asked: unknown }>();
  const result = $derived(last?.asked === request ? last : undefined);
  const task = new Task();

  async function run(output: string | null) {
    const asked = request;
    last = { asked, ...(await call('release_data', { ...asked, output })) };
  }

  async function release() {
    const output = await chooseFolder();
    if (output !== null) await run(output);
  }

  const reveal = (element: HTMLElement) => element.scrollIntoView({ block: 'nearest' });
</script>

<Card
  title={t('data', { files: formatCount(survey.files.length), patients: formatCount(survey.patients) })}
  lead={survey.files.slice(0, MOST_NAMED).join(', ') + (survey.files.length > MOST_NAMED ? ' …' : '')}
>
  {#snippet actions()}<Button disabled={task.busy} onclick={onreset}>{t('data.other')}</Button>{/snippet}
  <IdentifierSystems {study} {survey} bind:idTypes />
</Card>

<Card>
  <Segmented
    label={t('basis')}
    options={BASES.map((value) => ({ value, label: t(`basis.${value}`) }))}
    bind:value={by}
  />
  {#if by === 'policy'}
    <RequiredPolicies {study} bind:chosen />
    <div class="day">
      <TextField type="date" label={t('release.day')} hint={t('release.day.hint')} max="9000-12-31" bind:value={day} />
    </div>
    <Switch label={t('shared')} hint={SHARED_TYPES.join(', ')} bind:checked={withShared} />
  {:else}
    <TextField label={t('scope')} hint={t('scope.hint')} autocapitalize="off" spellcheck={false} bind:value={scope} />
  {/if}
  {#if isDated}<DateCheckSelect bind:value={dateCheck} />{/if}
  {#if !result}
    <div>
      <Button
        variant="primary"
        disabled={by === 'policy' ? policies.length === 0 : !scope.trim()}
        onclick={() => task.run(() => run(null))}
      >
        {t('try')}
      </Button>
    </div>
  {/if}
</Card>

{#if result}
  <div class="stack" {@attach reveal}>
    <Problems tone="warn" problems={result.warnings} />
    <ReleaseSummary report={result.report} dates={result.dates} />
    {#if result.folder}
      <div {@attach reveal}><Notice tone="good" title={t('released')}>{result.folder}</Notice></div>
    {:else if result.report.kept > 0}
      <div><Button variant="primary" icon={FolderOpen} onclick={() => task.run(release)}>{t('release')}</Button></div>
    {/if}
  </div>
{/if}
{#if task.busy}<div {@attach reveal}><JobProgress asShare /></div>{/if}
<Problems problems={task.problems} />

<style>
  .day :global(input) {
    max-width: 14rem;
  }
</style>
