<!-- @component What is allowed for one person on any day, and the documents that say so. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { call, type Ids, type ParticipantPage, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsByType, idsOf, idsText } from '$lib/ids';
  import { Button, Card, Loaded, Notice, Page, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { startFor } from '../bedside/routes';
  import FromCenter from '../delivery/FromCenter.svelte';
  import EraseButton from '../security/erasure/EraseButton.svelte';
  import Aliases from './Aliases.svelte';
  import DocumentTimeline from './DocumentTimeline.svelte';
  import Drafts from './Drafts.svelte';
  import IdConflict from './IdConflict.svelte';
  import IdExceptions from './IdExceptions.svelte';
  import { participantPath } from './path';
  import Permissions from './Permissions.svelte';
  import { t } from './text';

  interface Props {
    study: StudyRow;
    ids: Ids;
    /** The list that the page was opened from, as a path below Participants. */
    origin: string[];
  }

  let { study, ids, origin }: Props = $props();

  /** Today is the study's, so it is known only with the first answer. */
  let typedDay = $state('');
  let today = $state('');
  // A date field reports the year 0002 on the way to 2026.
  const day = $derived(typedDay >= '1800' && typedDay !== today ? typedDay : null);
  const page = load(() => call('show_participant', { domain: study.name, ids: idsOf(ids), day }));
  const mayRecord = $derived(study.rights.includes('record'));
  const inConflict = $derived(Boolean(page.value?.conflict.length));

  /** Those for which the page answers. */
  const allIds = $derived(page.value && !inConflict ? page.value.ids : idsOf(ids));
  /** One id, which is still this person's after an alias or an id was taken away. */
  const leadingId = $derived(idsByType(page.value?.mainId ? [page.value.mainId] : allIds.slice(0, 1)));
  const here = $derived([...participantPath(study.name, leadingId), ...origin] as const);
  const open = (document: string) => go('documents', document, ...here);

  function deciding({ modules, otherPolicies }: ParticipantPage) {
    return [...modules.flatMap(({ policies }) => policies), ...otherPolicies].map(({ document }) => document);
  }

  $effect(() => {
    if (page.value && !today) typedDay = today = page.value.day;
  });
</script>

<Page title={idsText(allIds)} lead={pick(study.label)} back={() => go('participants', ...origin)}>
  {#snippet actions()}
    {#if mayRecord}<Button variant="primary" icon={Plus} onclick={() => startFor(study.name, leadingId)}>
        {t('newDocument')}
      </Button>{/if}
  {/snippet}

  {#if page.value}
    {@const { conflict, drafts } = page.value}
    <FromCenter domain={study.name} ids={idsByType(allIds)} onanswer={page.reload} />
    {#if inConflict}<IdConflict {study} people={conflict} asked={idsOf(ids)} onlinked={page.reload} />{/if}
    {#if drafts.length > 0}
      <Drafts {study} {drafts} deciding={deciding(page.value)} ondiscarded={() => go(...here)} />
    {/if}
  {/if}

  <Card
    title={t(day ? 'allowedThen' : 'allowedNow')}
    lead={page.value && t(inConflict ? 'asOfUnder' : 'asOf', { at: pick(page.value.atLabel), ids: idsText(ids) })}
  >
    {#snippet actions()}
      <div class="row day">
        {#if day}<Button variant="quiet" onclick={() => (typedDay = today)}>{t('today')}</Button>{/if}
        <TextField type="date" label={t('day')} max="9000-12-31" bind:value={typedDay} />
      </div>
    {/snippet}
    <Loaded from={page}>
      {#snippet children(shown)}
        {#if !shown.known && shown.drafts.length === 0}<Notice>{t('unknown')}</Notice>{/if}
        <Permissions page={shown} {mayRecord} {open} />
        {#if shown.exceptions.length > 0 && !inConflict}
          <IdExceptions exceptions={shown.exceptions} types={study.idTypes} />
        {/if}
      {/snippet}
    </Loaded>
  </Card>

  {#if page.value}
    {@const { timeline, elsewhere } = page.value}
    {#if timeline.length > 0}
      <Card title={t('timeline')}>
        <DocumentTimeline entries={timeline} {open} withIds={page.value.ids.length > 1} />
      </Card>
    {/if}
    {#if elsewhere.length > 0}
      <Card title={t('elsewhere')} lead={t(inConflict ? 'elsewhere.conflict' : 'elsewhere.text')}>
        <DocumentTimeline entries={elsewhere} {open} withIds />
      </Card>
    {/if}
    <Aliases {study} page={page.value} onlinked={page.reload} onunlinked={() => go(...here)} />
    {#if study.rights.includes('administer')}<EraseButton domain={study.name} {ids} />{/if}
  {/if}
</Page>

<style>
  .day {
    align-items: end;
  }
</style>
