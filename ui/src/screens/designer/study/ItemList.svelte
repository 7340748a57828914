<!-- @component The study's templates, modules or policies, and where each is used. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Module, Policy, Template, TemplateType } from '$lib/api';
  import { term } from '$lib/i18n';
  import { Button, Card, Select, Switch, Table, TextField } from '$lib/kit';
  import { openItem, useEditedStudy } from '../context';
  import { versionOf } from '../items';
  import { describeUses, labelOf, studyLanguages } from '../labels';
  import AddPolicy from '../module/AddPolicy.svelte';
  import { languageChoices } from '../parts/languages';
  import NameDialog from '../parts/NameDialog.svelte';
  import StateBadge from '../parts/StateBadge.svelte';
  import { typeChoices } from '../template/choices';
  import { t } from '../text';

  let { kind }: { kind: 'template' | 'module' | 'policy' } = $props();
  const study = useEditedStudy();
  const all: (Template | Module | Policy)[] = $derived(
    { template: study.templates, module: study.modules, policy: study.policies }[kind],
  );

  let query = $state('');
  let withArchived = $state(false);
  const matches = (item: (typeof all)[number]) =>
    `${labelOf(item)} ${item.key}`.toLowerCase().includes(query.toLowerCase());
  const rows = $derived(all.filter((item) => (withArchived || !item.about.archived) && matches(item)));

  let creating = $state(false);
  let type = $state<TemplateType>('CONSENT');
  let language = $state(studyLanguages(study)[0] ?? 'en');

  async function create(name: string) {
    const made = await study.takeStep(
      kind === 'template'
        ? { step: 'addTemplate', label: name, kind: type, language }
        : { step: 'addModules', modules: [{ name, title: null, text: '' }], language, template: null },
    );
    openItem(study, made);
  }

  function uses({ key }: (typeof all)[number]) {
    if (kind === 'template') return t('documents', { count: study.documentCounts[key] ?? 0 });
    return describeUses(study, { kind, key });
  }
</script>

<div class="row">
  <p class="muted">{t(`${kind}.lead`)}</p>
  {#if kind === 'policy'}
    <AddPolicy />
  {:else}
    <Button variant="primary" icon={Plus} onclick={() => (creating = true)}>{t(`${kind}.new`)}</Button>
  {/if}
</div>
{#if all.length > 8}<TextField
    type="search"
    label={t('search')}
    hideLabel
    placeholder={t('search')}
    bind:value={query}
  />{/if}
{#if rows.length > 0}
  <Table
    label={term(kind)}
    columns={[term(kind), t('version'), t('state'), t('usedIn')]}
    {rows}
    open={({ key }) => openItem(study, { kind, key })}
  >
    {#snippet lead(item)}
      {labelOf(item)}
      {#if 'type' in item}<span class="small muted">{term(`type.${item.type}`)}</span>{/if}
    {/snippet}
    {#snippet cells(item)}
      <td>{versionOf(item.key)}</td>
      <td><StateBadge about={item.about} /></td>
      <td class="small">{uses(item)}</td>
    {/snippet}
  </Table>
{:else}
  <Card><p class="muted">{t(all.length > 0 ? 'nothingFound' : `${kind}.empty`)}</p></Card>
{/if}
{#if all.some(({ about }) => about.archived)}<Switch label={t('archived.show')} bind:checked={withArchived} />{/if}

{#if creating}
  <NameDialog title={t(`${kind}.new`)} onsubmit={create} onclose={() => (creating = false)}>
    {#if kind === 'template'}<Select label={t('type')} options={typeChoices()} bind:value={type} />{/if}
    <Select label={t('language.main')} options={languageChoices(language)} bind:value={language} />
  </NameDialog>
{/if}

<style>
  .row > p {
    flex: 1 1 18rem;
  }
  span {
    display: block;
    font-weight: 400;
  }
</style>
