<!-- @component What is filled in besides the answers. -->
<script lang="ts">
  import type { Field, Template } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { More, Select, Switch } from '$lib/kit';
  import AddByName from '../parts/AddByName.svelte';
  import CommentAndProperties from '../parts/CommentAndProperties.svelte';
  import ListEntry from '../parts/ListEntry.svelte';
  import OutdatedTranslation from '../parts/OutdatedTranslation.svelte';
  import Section from '../parts/Section.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';
  import { DATE_PATTERNS } from './choices';

  const KINDS = ['STRING', 'CHOICE', 'DATE', 'INTEGER', 'DOUBLE', 'BOOLEAN'] as const;
  type Kind = (typeof KINDS)[number];

  let { template, languages }: { template: Template; languages: string[] } = $props();
  const finalized = $derived(template.about.release !== null);
  /** A single choice is a text with choices, so one that has none yet is remembered here. */
  let choosing = $state<string[]>([]);
  const kindOf = (field: Field): Kind =>
    field.choices.length > 0 || choosing.includes(field.name) ? 'CHOICE' : field.type;

  function setKind(field: Field, kind: Kind) {
    choosing = choosing.filter((name) => name !== field.name).concat(kind === 'CHOICE' ? [field.name] : []);
    field.type = kind === 'CHOICE' ? 'STRING' : kind;
    field.datePattern = kind === 'DATE' ? 'dd.MM.yyyy' : null;
    field.choices = [];
  }

  function add(name: string) {
    const label = { [template.language]: name };
    template.fields.push({
      name,
      label,
      type: 'STRING',
      required: false,
      datePattern: null,
      choices: [],
      comment: '',
      external: '',
    });
  }
</script>

<p class="muted">{t('fields.lead')}</p>
{#each template.fields as field, index (field)}
  <ListEntry name={pick(field.label) || field.name} list={template.fields} {index} permanent={finalized}>
    <TranslatedField label={t('label')} placeholder={field.name} texts={field.label} {languages} />
    <div class="columns">
      <Select
        label={t('field.kind')}
        options={KINDS.map((value) => ({ value, label: t(`field.${value}`) }))}
        value={kindOf(field)}
        disabled={finalized}
        onchange={(kind) => setKind(field, kind)}
      />
      {#if field.type === 'DATE'}
        {@const pattern = field.datePattern ?? 'dd.MM.yyyy'}
        <Select
          label={t('field.pattern')}
          options={[...new Set([...DATE_PATTERNS, pattern])].map((value) => ({ value, label: value }))}
          value={pattern}
          disabled={finalized}
          onchange={(pattern) => (field.datePattern = pattern)}
        />
      {/if}
    </div>
    {#if kindOf(field) === 'CHOICE'}
      <Section title={t('choices')} disabled={finalized}>
        {#each field.choices as choice, index (choice)}
          <ListEntry name={choice.value} list={field.choices} {index}>
            <TranslatedField label={t('label')} placeholder={choice.value} texts={choice.label} {languages} />
          </ListEntry>
        {/each}
        <AddByName
          label={t('choice.add')}
          add={(value) => field.choices.push({ value, label: { [template.language]: value } })}
        />
      </Section>
    {/if}
    <Switch label={t('field.required')} disabled={finalized} bind:checked={field.required} />
    <More><CommentAndProperties of={field} /></More>
  </ListEntry>
{/each}
<OutdatedTranslation item={{ kind: 'template', key: template.key }} property="fields" {languages} />
{#if !finalized}<AddByName label={t('field.add')} hint={t('field.nameHint')} {add} />{/if}
