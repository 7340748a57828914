<!-- @component Adds a type of resource to the table of dates. -->
<script lang="ts">
  import { Dialog, Form, Switch, TextField } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { changeDates, datesOf } from './settings';
  import { t } from './text';

  let { onclose }: { onclose: () => void } = $props();
  const study = useEditedStudy();
  const typed = $state({ resourceType: '', element: '', needsNone: false });
  const asCode = { autocapitalize: 'off', autocomplete: 'off', spellcheck: false } as const;
  const isComplete = $derived(typed.resourceType.trim() !== '' && (typed.needsNone || typed.element.trim() !== ''));

  async function send() {
    const added = { resourceType: typed.resourceType.trim(), element: typed.needsNone ? null : typed.element.trim() };
    await study.commit(() => changeDates(study.domain, { types: [...datesOf(study.domain).types, added] }));
    onclose();
  }
</script>

<Dialog title={t('types.add')} {onclose}>
  <Form submit={t('types.save')} disabled={!isComplete} onsubmit={send}>
    <TextField label={t('type')} hint={t('type.hint')} focused {...asCode} bind:value={typed.resourceType} />
    {#if !typed.needsNone}
      <TextField label={t('element')} hint={t('element.hint')} {...asCode} bind:value={typed.element} />
    {/if}
    <Switch label={t('element.none')} hint={t('element.none.hint')} bind:checked={typed.needsNone} />
  </Form>
</Dialog>
