<script lang="ts">
  import type { Domain } from '$lib/api';
  import { Card, Select } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { studyLanguages } from '../labels';
  import AddByName from '../parts/AddByName.svelte';
  import ListEntry from '../parts/ListEntry.svelte';
  import { property, withProperty } from '../parts/properties';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';

  const EXPORTED = 'fhirSafeSignerIdType';

  let { domain }: { domain: Domain } = $props();
  const study = useEditedStudy();
  const options = $derived(domain.idTypes.map(({ name }) => ({ value: name, label: name })));

  function chooseMain(name: string) {
    if (name) domain.mainIdType = name;
    else delete domain.mainIdType;
  }

  function chooseExported(name: string) {
    domain.about.external = withProperty(domain.about.external, EXPORTED, name || null);
  }

  function forget(name: string) {
    if (domain.mainIdType === name) chooseMain('');
    if (property(domain.about.external, EXPORTED).trim() === name) chooseExported('');
  }
</script>

<Card title={t('idTypes')} lead={t('idTypes.lead')}>
  {#each domain.idTypes as idType, index (idType)}
    <ListEntry
      name={idType.name}
      list={domain.idTypes}
      {index}
      permanent={domain.idTypes.length === 1}
      onremove={() => forget(idType.name)}
    >
      <TranslatedField
        label={t('label')}
        placeholder={idType.name}
        texts={idType.label}
        languages={studyLanguages(study, idType.label)}
        optional
      />
    </ListEntry>
  {/each}
  <AddByName label={t('idType.add')} add={(name) => domain.idTypes.push({ name, label: {} })} />
  {#if domain.idTypes.length > 1}
    <Select
      label={t('idType.main')}
      hint={t('idType.main.hint')}
      options={[{ value: '', label: t('idType.first') }, ...options]}
      value={options.find(({ value }) => value === domain.mainIdType)?.value ?? ''}
      onchange={chooseMain}
    />
    <Select
      label={t('idType.exported')}
      hint={t('idType.exported.hint')}
      options={[{ value: '', label: t('idType.first') }, ...options]}
      value={property(domain.about.external, EXPORTED).trim()}
      onchange={chooseExported}
    />
  {/if}
</Card>
