<script lang="ts">
  import Package from '@lucide/svelte/icons/package';
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { StudyRow, TemplateRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Table } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import ExportStudy from './ExportStudy.svelte';
  import { t } from './text';

  let { study, withArchived }: { study: StudyRow; withArchived: boolean } = $props();
  const name = $derived(pick(study.label));
  const rows = $derived(study.templates.filter(({ archived }) => withArchived || !archived));
  let exporting = $state(false);

  function stateOf({ archived, current, released: finalized }: TemplateRow) {
    if (archived) return 'archived';
    if (current) return 'current';
    return finalized ? 'superseded' : 'draft';
  }

  function toneOf({ archived, current, released: finalized }: TemplateRow) {
    if (current) return 'good';
    return finalized || archived ? 'neutral' : 'warn';
  }
</script>

<section class="stack">
  <div class="row">
    <div class="titles">
      <h2>{name}</h2>
      <p class="small muted">{t('counts', { modules: study.modules, policies: study.policies })}</p>
    </div>
    {#if study.archived}<Badge>{t('archived')}</Badge>{/if}
    <Button icon={Package} label={t('export.named', { name })} onclick={() => (exporting = true)} />
    {#if study.rights.includes('design')}
      <Button icon={Pencil} label={t('edit.named', { name })} onclick={() => go('designer', study.name)}>
        {t('edit')}
      </Button>
    {/if}
  </div>
  {#if rows.length === 0}
    <p>{t('noTemplates')}</p>
  {:else}
    <Table
      label={name}
      columns={[t('template'), t('kind'), t('version'), t('state')]}
      {rows}
      open={({ key }) => go('studies', key)}
    >
      {#snippet lead({ label })}{pick(label)}{/snippet}
      {#snippet cells(template)}
        <td>{pick(template.kindLabel)}</td>
        <td>{template.version}</td>
        <td>
          <Badge tone={toneOf(template)}>
            {t(stateOf(template))}
          </Badge>
        </td>
      {/snippet}
    </Table>
  {/if}
</section>

{#if exporting}<ExportStudy domain={study.name} onclose={() => (exporting = false)} />{/if}

<style>
  .titles {
    flex: 1 1 12rem;
    min-width: 0;
  }
</style>
