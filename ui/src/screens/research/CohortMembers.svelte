<script lang="ts">
  import type { Cohort, CohortMember, StudyRow } from '$lib/api';
  import { formatCount, formatDay, pick } from '$lib/i18n';
  import { idsByType } from '$lib/ids';
  import { Pager, Table } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { participantPath } from '../participants/path';
  import { t } from './text';

  const PAGE = 25;

  let { study, cohort }: { study: StudyRow; cohort: Cohort } = $props();
  let offset = $state(0);
  const types = $derived(
    study.idTypes.filter(({ name }) => cohort.members.some(({ ids }) => ids.some(({ type }) => type === name))),
  );

  function values({ ids }: CohortMember, name?: string) {
    const found = ids.filter(({ type }) => type === name).map(({ value }) => value);
    return found.join(', ') || '–';
  }

  function open({ ids }: CohortMember) {
    go(...participantPath(study.name, idsByType(ids)));
  }
</script>

<Table
  label={t('members')}
  columns={[...types.map(({ label }) => pick(label)), t('until')]}
  rows={cohort.members.slice(offset, offset + PAGE)}
  {open}
>
  {#snippet lead(member)}{values(member, types[0]?.name)}{/snippet}
  {#snippet cells(member)}
    {#each types.slice(1) as { name } (name)}<td>{values(member, name)}</td>{/each}
    <td>{member.until ? formatDay(member.until) : t('until.never')}</td>
  {/snippet}
</Table>
<Pager bind:offset size={PAGE} total={cohort.members.length} />
{#if cohort.count > cohort.members.length}
  <p class="muted">{t('members.cut', { shown: formatCount(cohort.members.length) })}</p>
{/if}
