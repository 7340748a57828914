<!-- @component A module itself. A template adds its answers as `children`, and its rare settings as `more`. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Module } from '$lib/api';
  import { More, Select } from '$lib/kit';
  import { languageChoices } from '../parts/languages';
  import Notes from '../parts/Notes.svelte';
  import Outdated from '../parts/Outdated.svelte';
  import Record from '../parts/Record.svelte';
  import Words from '../parts/Words.svelte';
  import { t } from '../text';
  import Policies from './Policies.svelte';
  import Questions from './Questions.svelte';

  interface Props {
    module: Module;
    languages: string[];
    children?: Snippet;
    more?: Snippet;
  }

  let { module, languages, children, more }: Props = $props();
  const locked = $derived(module.about.release !== null);
  const item = $derived({ kind: 'module', key: module.key } as const);
</script>

<Words
  label={t('heading')}
  texts={module.title}
  {languages}
  kind="title"
  follower={module.about.label}
  readonly={locked}
/>
<Outdated {item} property="title" {languages} />
<Words label={t('text')} texts={module.text} {languages} kind="prose" readonly={locked} />
<Outdated {item} property="text" {languages} />
<Policies {module} {locked} />
{@render children?.()}
{#if !locked || module.questions.length > 0}<Questions {module} {languages} {locked} />{/if}
<More open={Object.keys(module.shortText).length > 0 && languages.length > 1}>
  <Words label={t('label')} hint={t('label.hint')} texts={module.about.label} {languages} optional />
  <Words label={t('shortText')} hint={t('shortText.hint')} texts={module.shortText} {languages} kind="lines" />
  <Outdated {item} property="shortText" {languages} />
  <Select
    label={t('language.original')}
    options={languageChoices(module.language)}
    disabled={locked}
    bind:value={module.language}
  />
  <Notes of={module.about} />
  {@render more?.()}
  <Record key={module.key} about={module.about} />
</More>
