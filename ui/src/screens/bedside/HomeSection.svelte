<!-- @component The search box from which every recording starts, and the draft that was touched last. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import User from '@lucide/svelte/icons/user';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { call, type KnownParticipant, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Card, Problems, TextField, Tile, toastFailure } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { callLatestOnly, load } from '$lib/work.svelte';
  import { participantPath } from '../participants/path';
  import { startWith } from './routes';
  import DraftTile from './start/DraftTile.svelte';
  import { idsForFound, idsWithTypes } from './start/ids';
  import { usualStudy } from './start/studies';
  import { t } from './text';

  let { studies }: { studies: StudyRow[] } = $props();

  let search = $state('');
  const typed = $derived(search.trim());
  const ask = callLatestOnly('search_ids');
  const found = load(async () => (typed ? ask({ search: typed }) : []));
  const drafts = load(async () => (session.can('record') ? call('list_drafts', {}) : []));
  const usual = $derived(usualStudy(studies));

  const studyOf = (domain: string) => studies.find(({ name }) => name === domain);
  const mayRecord = (domain: string) => studyOf(domain)?.rights.includes('record');
  const unfinished = $derived(drafts.value?.find(({ domain }) => mayRecord(domain)));

  function open(participant: KnownParticipant) {
    const { domain, ids } = participant;
    if (mayRecord(domain)) startWith(domain, idsForFound(participant, typed));
    else go(...participantPath(domain, ids));
  }

  /** Somebody has just this id in the study, so it is nobody new. */
  const isTaken = $derived(found.value?.some(({ domain, exact }) => exact && domain === usual?.name));

  /** A scanner types faster than the list follows, so Enter asks again. Several matches stay for the user to choose. */
  async function submit(event: SubmitEvent) {
    event.preventDefault();
    const [only, ...others] = (await call('search_ids', { search: typed })).filter(({ exact }) => exact);
    if (!only && usual) startWith(usual.name, { [usual.mainIdType]: typed }, { isGuess: true });
    else if (only && others.length === 0) open(only);
  }
</script>

{#if session.can('read')}
  <Card title={t(usual ? 'search.title' : 'search.titleReading')}>
    <form role="search" onsubmit={(event) => submit(event).catch(toastFailure)}>
      <TextField
        type="search"
        label={t('search')}
        hideLabel
        placeholder={t('search.hint')}
        focused
        bind:value={search}
      />
      <Button type="submit" variant="primary" iconAfter={ArrowRight}>{t('continue')}</Button>
    </form>
    <Problems problems={found.problems} />
    {#if typed && found.value}
      {#each found.value as participant, index (index)}
        <Tile
          icon={User}
          title={idsWithTypes(studyOf(participant.domain), participant.ids)}
          text={pick(studyOf(participant.domain)?.label ?? {})}
          onclick={() => open(participant)}
        >
          {#if participant.conflict}<Badge tone="warn">{t('conflict')}</Badge>{/if}
        </Tile>
      {/each}
      {#if usual && !isTaken}
        {#each usual.idTypes as { name, label } (name)}
          <Tile
            icon={UserPlus}
            title={t(usual.idTypes.length > 1 ? 'search.newAs' : 'search.new', { id: typed, type: pick(label) })}
            text={pick(usual.label)}
            onclick={() => startWith(usual.name, { [name]: typed })}
          />
        {/each}
      {:else if found.value.length === 0}
        <p class="muted" role="status">{t('search.none')}</p>
      {/if}
    {:else if unfinished}
      <DraftTile draft={unfinished} />
    {/if}
  </Card>
{/if}

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-3);
    font-size: var(--text-l);
  }
</style>
