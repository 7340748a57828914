<!-- @component Which element holds the date, for each type of resource. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { DatedType } from '$lib/api';
  import { Button, Facts, More, Table } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import Section from '../parts/Section.svelte';
  import DatedTypeDialog from './DatedTypeDialog.svelte';
  import { changeDates, datesOf } from './settings';
  import { t } from './text';

  let { standard }: { standard: DatedType[] } = $props();
  const study = useEditedStudy();
  const own = $derived(datesOf(study.domain).types);
  let adding = $state(false);

  function remove(name: string) {
    const types = own.filter(({ resourceType }) => resourceType !== name);
    return study.commit(() => changeDates(study.domain, { types }));
  }
</script>

<Section title={t('types')} lead={t('types.lead')}>
  {#if own.length > 0}
    <Table label={t('types')} columns={[t('type'), t('element'), t('types.action')]} rows={own}>
      {#snippet cells({ resourceType: name, element })}
        <td>{name}</td>
        <td>{element ?? t('element.none')}</td>
        <td class="action">
          <Button variant="quiet" icon={Trash} label={t('types.remove', { name })} onclick={() => remove(name)} />
        </td>
      {/snippet}
    </Table>
  {/if}
  <div><Button icon={Plus} onclick={() => (adding = true)}>{t('types.add')}</Button></div>
  <More label={t('types.standard')}>
    <Facts facts={standard.map(({ resourceType, element }) => [resourceType, element ?? t('element.none')])} />
  </More>
</Section>

{#if adding}<DatedTypeDialog onclose={() => (adding = false)} />{/if}

<style>
  .action {
    width: 6rem;
  }
</style>
