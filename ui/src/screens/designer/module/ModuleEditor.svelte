<!-- @component A module itself. A template adds its answers as `children`, and its rare settings as `more`. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Module } from '$lib/api';
  import { More, Select } from '$lib/kit';
  import CommentAndProperties from '../parts/CommentAndProperties.svelte';
  import ItemFacts from '../parts/ItemFacts.svelte';
  import { languageChoices } from '../parts/languages';
  import OutdatedTranslation from '../parts/OutdatedTranslation.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';
  import ModulePolicies from './ModulePolicies.svelte';
  import Questions from './Questions.svelte';

  interface Props {
    module: Module;
    languages: string[];
    children?: Snippet;
    more?: Snippet;
  }

  let { module, languages, children, more }: Props = $props();
  const finalized = $derived(module.about.release !== null);
  const item = $derived({ kind: 'module', key: module.key } as const);
</script>

<TranslatedField
  label={t('heading')}
  texts={module.title}
  {languages}
  kind="title"
  follower={module.about.label}
  readonly={finalized}
/>
<OutdatedTranslation {item} property="title" {languages} />
<TranslatedField label={t('text')} texts={module.text} {languages} kind="prose" readonly={finalized} />
<OutdatedTranslation {item} property="text" {languages} />
<ModulePolicies {module} {finalized} />
{@render children?.()}
{#if !finalized || module.questions.length > 0}<Questions {module} {languages} {finalized} />{/if}
<More open={Object.keys(module.shortText).length > 0 && languages.length > 1}>
  <TranslatedField label={t('label')} hint={t('label.hint')} texts={module.about.label} {languages} optional />
  <TranslatedField
    label={t('shortText')}
    hint={t('shortText.hint')}
    texts={module.shortText}
    {languages}
    kind="lines"
  />
  <OutdatedTranslation {item} property="shortText" {languages} />
  <Select
    label={t('language.original')}
    options={languageChoices(module.language)}
    disabled={finalized}
    bind:value={module.language}
  />
  <CommentAndProperties of={module.about} />
  {@render more?.()}
  <ItemFacts key={module.key} about={module.about} />
</More>
