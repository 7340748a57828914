<script lang="ts">
  import { call, type Labelled, type TemplateType } from '$lib/api';
  import { term } from '$lib/i18n';
  import { Card, Select, TextField } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { load } from '$lib/work.svelte';
  import type { DocumentSearch } from './search.svelte';
  import { t } from './text';

  let { search }: { search: DocumentSearch } = $props();
  const entered = $derived(search.entered);

  const KINDS: TemplateType[] = ['CONSENT', 'REVOCATION', 'REFUSAL', 'CONSENT_OPT_OUT', 'OBJECTION'];

  const loaded = load(() => call('list_studies', {}));
  const studies = $derived(loaded.value?.filter(({ rights }) => rights.includes('read')) ?? []);
  const all = $derived({ value: '' as const, label: t('all') });

  function choices(items: Labelled[]) {
    const distinct = items.filter((item, index) => items.findIndex(({ name }) => name === item.name) === index);
    return [all, ...optionsOf(distinct)];
  }
</script>

<Card>
  <div class="columns">
    <Select label={t('study')} options={choices(studies)} bind:value={entered.domain} />
    <Select
      label={t('kind')}
      options={[all, ...KINDS.map((value) => ({ value, label: term(`type.${value}`) }))]}
      bind:value={entered.kind}
    />
    <Select label={t('qc')} options={choices(studies.flatMap(({ qcTypes }) => qcTypes))} bind:value={entered.qc} />
    <TextField type="date" label={t('from')} max="9999-12-31" bind:value={entered.from} />
    <TextField type="date" label={t('to')} max="9999-12-31" bind:value={entered.to} />
  </div>
</Card>
