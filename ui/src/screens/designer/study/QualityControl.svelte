<!-- @component The results that a check of a document can have, and under which of them it counts. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { call, type QualityControl } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Select, Switch } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { useEditedStudy } from '../context';
  import { toggle } from '../items';
  import AddByName from '../parts/AddByName.svelte';
  import Section from '../parts/Section.svelte';
  import { t } from '../text';

  let { control, finalized }: { control: QualityControl; finalized: boolean } = $props();
  const study = useEditedStudy();
  const studies = load(() => call('list_studies', {}));
  const known = $derived(studies.value?.find(({ name }) => name === study.name)?.qcTypes ?? []);
  const labelOf = (name: string) => pick(known.find((type) => type.name === name)?.label ?? {}) || name;
  const names = $derived([...new Set([...control.valid, ...control.invalid])].sort());

  function set(name: string, counts: boolean | null) {
    control.valid = toggle(control.valid, name, counts === true);
    control.invalid = toggle(control.invalid, name, counts === false);
  }
</script>

<Section title={t('qc')} lead={t('qc.lead')} disabled={finalized}>
  {#each names as name (name)}
    <div class="type">
      <Switch
        label={labelOf(name)}
        checked={!control.invalid.includes(name)}
        onchange={(counts) => set(name, counts)}
      />
      <Button
        variant="quiet"
        icon={Trash}
        label={t('remove.named', { name: labelOf(name) })}
        disabled={name === control.default}
        onclick={() => set(name, null)}
      />
    </div>
  {/each}
  <AddByName label={t('qc.add')} add={(name) => names.includes(name) || set(name, false)} />
  <Select
    label={t('qc.default')}
    options={[...new Set([...names, control.default])].map((value) => ({ value, label: labelOf(value) }))}
    bind:value={control.default}
  />
</Section>

<style>
  .type {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
  }
</style>
