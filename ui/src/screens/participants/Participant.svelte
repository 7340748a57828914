<!-- @component What is allowed for one person on any day, and the documents that say so. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { call, type Ids, type StudyRow } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { idsOf } from '$lib/ids';
  import { Button, Card, Loaded, Notice, Page, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { startFor } from '../bedside/routes';
  import FromCenter from '../delivery/FromCenter.svelte';
  import EraseButton from '../security/erasure/EraseButton.svelte';
  import Aliases from './Aliases.svelte';
  import { participantPath } from './path';
  import Permissions from './Permissions.svelte';
  import { t } from './text';
  import Timeline from './Timeline.svelte';

  let { study, ids }: { study: StudyRow; ids: Ids } = $props();

  /** Today is the study's, so it is known only with the first answer. */
  let [typedDay, today] = $state(['', '']);
  // A date field reports the year 0002 on the way to 2026.
  const day = $derived(typedDay >= '1800' && typedDay !== today ? typedDay : null);
  const page = load(() => call('show_participant', { domain: study.name, ids: idsOf(ids), day }));
  const mayRecord = $derived(study.rights.includes('record'));
  const open = (document: string) => go('documents', document, ...participantPath(study.name, ids));

  $effect(() => {
    if (page.value && !today) typedDay = today = page.value.day;
  });
</script>

<Page title={Object.values(ids).join(', ')} lead={pick(study.label)} back={() => go('participants')}>
  {#snippet actions()}
    {#if mayRecord}<Button variant="primary" icon={Plus} onclick={() => startFor(study.name, ids)}>
        {t('newDocument')}
      </Button>{/if}
  {/snippet}

  <FromCenter domain={study.name} {ids} onanswer={page.reload} />
  {#if page.value?.elsewhere.length}
    <Notice tone="warn" title={t('elsewhere')}>{t('elsewhere.text')}</Notice>
    <Card><Timeline entries={page.value.elsewhere} {open} withIds /></Card>
  {/if}

  <Card title={t(day ? 'allowedThen' : 'allowedNow')} lead={page.value && t('asOf', { at: pick(page.value.atLabel) })}>
    {#snippet actions()}
      <div class="row day">
        {#if day}<Button variant="quiet" onclick={() => (typedDay = today)}>{t('today')}</Button>{/if}
        <TextField type="date" label={t('day')} max="9000-12-31" bind:value={typedDay} />
      </div>
    {/snippet}
    <Loaded from={page}>
      {#snippet children(shown)}
        {#if !shown.known}<Notice>{t('unknown')}</Notice>{/if}
        <Permissions page={shown} {open} />
      {/snippet}
    </Loaded>
  </Card>

  {#if page.value}
    {#if page.value.timeline.length > 0}
      <Card title={t('timeline')}><Timeline entries={page.value.timeline} {open} /></Card>
    {/if}
    <Aliases {study} page={page.value} {mayRecord} onchange={page.reload} />
    {#if study.rights.includes('administer')}<EraseButton domain={study.name} {ids} />{/if}
  {/if}
</Page>

<style>
  .day {
    align-items: end;
  }
</style>
