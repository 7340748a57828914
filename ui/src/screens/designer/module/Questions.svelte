<!-- @component The comprehension questions of a module. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Module, Question } from '$lib/api';
  import { Button, Select } from '$lib/kit';
  import ListEntry from '../parts/ListEntry.svelte';
  import OutdatedTranslation from '../parts/OutdatedTranslation.svelte';
  import Section from '../parts/Section.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';

  let { module, languages, finalized }: { module: Module; languages: string[]; finalized: boolean } = $props();
  const choiceName = (index: number) => t('question.choice', { number: index + 1 });

  function removeChoice(question: Question, index: number) {
    question.choices.splice(index, 1);
    if (index < question.correct) question.correct--;
  }
</script>

<Section title={t('questions')} lead={t('questions.lead')} disabled={finalized}>
  {#each module.questions as question, index (question)}
    <ListEntry name={t('question.numbered', { number: index + 1 })} list={module.questions} {index}>
      <TranslatedField label={t('question')} texts={question.text} {languages} />
      {#each question.choices as choice, index (choice)}
        <div class="choice">
          <TranslatedField label={choiceName(index)} texts={choice} {languages} />
          <Button
            variant="quiet"
            icon={Trash}
            label={t('remove.named', { name: choiceName(index) })}
            disabled={question.choices.length < 3 || index === question.correct}
            onclick={() => removeChoice(question, index)}
          />
        </div>
      {/each}
      <div><Button icon={Plus} onclick={() => question.choices.push({})}>{t('choice.add')}</Button></div>
      <Select
        label={t('question.correct')}
        options={question.choices.map((_, value) => ({ value, label: choiceName(value) }))}
        bind:value={question.correct}
      />
      <TranslatedField label={t('question.explanation')} texts={question.explanation} {languages} kind="lines" />
    </ListEntry>
  {/each}
  <OutdatedTranslation item={{ kind: 'module', key: module.key }} property="questions" {languages} />
  <div>
    <Button
      icon={Plus}
      onclick={() => module.questions.push({ text: {}, choices: [{}, {}], correct: 0, explanation: {} })}
    >
      {t('question.add')}
    </Button>
  </div>
</Section>

<style>
  .choice {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
  }
</style>
