<script lang="ts">
  import { call, type KnownParticipant, type StudyRow } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Card, Problems, TextField, Tile, toastFailure } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { callInTurn, load } from '$lib/work.svelte';
  import { participantPath } from './path';
  import { t } from './text';

  let { studies }: { studies: StudyRow[] } = $props();

  let search = $state('');
  const ask = callInTurn('search_ids');
  const found = load(async () => (search.trim() ? ask({ search }) : null));
  const open = ({ domain, ids }: KnownParticipant) => go(...participantPath(domain, ids));

  /** A barcode scanner sends Enter before the list has caught up, so this asks anew. */
  async function openExact() {
    const [only, ...others] = (await call('search_ids', { search })).filter(({ exact }) => exact);
    if (only && others.length === 0) open(only);
  }
</script>

<Card title={t('find')}>
  <TextField
    type="search"
    label={t('search')}
    placeholder={t('search')}
    hideLabel
    focused
    bind:value={search}
    onkeydown={({ key }) => key === 'Enter' && openExact().catch(toastFailure)}
  />
  <Problems problems={found.problems} />
  {#each found.value ?? [] as person, index (index)}
    <Tile
      title={Object.values(person.ids).join(', ')}
      text={pick(studies.find(({ name }) => name === person.domain)?.label ?? {})}
      onclick={() => open(person)}
    />
  {/each}
  <p class={found.value?.length === 0 ? 'muted' : 'visually-hidden'} role="status">
    {found.value?.length === 0 ? t('nobody') : ''}
  </p>
</Card>
