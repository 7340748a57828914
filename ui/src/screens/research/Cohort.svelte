<!-- @component Who permits all the chosen policies on a day. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { call, type CohortFormat, type StudyRow } from '$lib/api';
  import { formatCount, formatDay } from '$lib/i18n';
  import { Button, Card, Checkbox, JobProgress, Problems, TextField, saveFile } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { load } from '$lib/work.svelte';
  import CohortMembers from './CohortMembers.svelte';
  import CohortQuery from './CohortQuery.svelte';
  import { policyChoices, type CohortQuestion } from './policies';
  import { t } from './text';

  let { study, onrelease }: { study: StudyRow; onrelease?: (cohort: CohortQuestion) => void } = $props();

  const ticked = $state<Partial<Record<string, boolean>>>({});
  let day = $state('');
  const policies = $derived(study.policyNames.map(({ name }) => name).filter((name) => ticked[name] === true));
  const question = $derived({ domain: study.name, policies, day: day || null });
  const answer = load(async () => {
    const asked = question;
    return asked.policies.length > 0 ? { asked, ...(await call('show_cohort', asked)) } : undefined;
  });
  // A count for other policies than those ticked would be a wrong yes.
  const cohort = $derived(answer.value?.asked === question ? answer.value : undefined);

  const saveAs = (format: CohortFormat) =>
    saveFile('save_cohort', { ...question, format, language: preferences.language });
</script>

<Card>
  <fieldset>
    <legend>{t('policies')}</legend>
    <div class="policies">
      {#each policyChoices(study) as { value: name, label } (name)}
        <Checkbox {label} checked={ticked[name] === true} onchange={(on) => (ticked[name] = on)} />
      {/each}
    </div>
  </fieldset>
  <div class="day">
    <TextField type="date" label={t('day')} hint={t('day.hint')} max="9000-12-31" bind:value={day} />
  </div>
</Card>

<Problems problems={answer.problems} />
{#if cohort}
  <div class="row summary">
    <p class="count" role="status">
      <strong>{t('count', { members: formatCount(cohort.count), of: formatCount(cohort.of) })}</strong>
      <span class="muted">{t('count.day', { day: formatDay(cohort.day) })}</span>
    </p>
    {#if study.rights.includes('export') && cohort.count > 0}
      <div class="row">
        <Button icon={Download} onclick={() => saveAs('bundle')}>{t('save.bundle')}</Button>
        <Button icon={Download} onclick={() => saveAs('csv')}>{t('save.csv')}</Button>
        <Button variant="primary" onclick={() => onrelease?.({ policies, day: cohort.day })}>{t('follow')}</Button>
      </div>
    {/if}
  </div>
  <CohortQuery query={cohort.query} />
  {#if cohort.count > 0}{#key cohort}<CohortMembers {study} {cohort} />{/key}{/if}
{:else if policies.length === 0}
  <p class="muted">{t('policies.none')}</p>
{:else if answer.busy}
  <JobProgress />
{/if}

<style>
  legend {
    font-weight: 600;
  }
  .policies {
    columns: 24rem;
    overflow-wrap: anywhere;
  }
  .policies > :global(*) {
    break-inside: avoid;
  }
  .day :global(input) {
    max-width: 14rem;
  }
  /* The MII's policies fill the window, and the count must be seen to follow them. */
  .summary {
    position: sticky;
    bottom: 0;
    padding-block: var(--space-2);
    border-top: 1px solid var(--line);
    background: var(--canvas);
  }
  .count {
    flex: 1 1 14rem;
  }
  strong {
    display: block;
    font-size: var(--text-xl);
    font-weight: 650;
  }
</style>
