<!-- @component Which identifiers of the data stand for which ids of the study. Nothing is guessed. -->
<script lang="ts">
  import type { DataSurvey, StudyRow } from '$lib/api';
  import { formatCount } from '$lib/i18n';
  import { Notice, Select, Table } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { t } from '../text';

  interface Props {
    study: StudyRow;
    survey: DataSurvey;
    idTypes: Partial<Record<string, string>>;
  }

  let { study, survey, idTypes = $bindable() }: Props = $props();
  const options = $derived(optionsOf(study.idTypes));
</script>

{#if survey.systems.length > 0}
  <Table label={t('systems')} columns={[t('systems'), t('systems.patients'), t('systems.type')]} rows={survey.systems}>
    {#snippet cells({ system, example, patients, idType })}
      <td class="system">{system}<br /><span class="small muted">{t('systems.example', { example })}</span></td>
      <td>{formatCount(patients)}</td>
      <td class="type">
        {#if idType}
          {options.find(({ value }) => value === idType)?.label}
        {:else}
          <Select
            label={t('systems.typeOf', { system })}
            hideLabel
            options={[{ value: '', label: t('systems.none') }, ...options]}
            value={idTypes[system] ?? ''}
            onchange={(name) => (idTypes[system] = name)}
          />
        {/if}
      </td>
    {/snippet}
  </Table>
{:else}
  <Notice tone="warn">{t('systems.missing')}</Notice>
{/if}

<style>
  .system {
    overflow-wrap: anywhere;
  }
  .type {
    width: 14rem;
  }
</style>
