<script lang="ts">
  import { untrack } from 'svelte';
  import type { Gap } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Checkbox, Dialog, Form, Select, TextField } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from '../text';

  interface Props {
    gap: Gap;
    /** With the name of the site value that the words are to become. */
    onfill: (text: string, value: string | null) => Promise<unknown>;
    onclose: () => void;
  }

  let { gap, onfill, onclose }: Props = $props();
  const study = useEditedStudy();
  const values = $derived(
    Object.entries(study.domain.values).map(([value, text]) => ({
      value,
      label: `${value}: ${pick(text ?? {}, gap.language)}`,
    })),
  );

  let existing = $state('');
  let text = $state('');
  let asValue = $state(untrack(() => !gap.optional));
  let name = $state(
    untrack(() =>
      gap.words
        .replace(/[^\p{L}\p{N}/()-]+/gu, ' ')
        .slice(0, 60)
        .trim(),
    ),
  );

  async function fill() {
    if (existing) await onfill(`{{${existing}}}`, null);
    else await onfill(text.trim(), asValue ? name : null);
    onclose();
  }
</script>

<Dialog title={t('gap.fill.title')} {onclose}>
  <Form submit={t('gap.fill')} disabled={!existing && !text.trim()} onsubmit={fill}>
    <p lang={gap.language} dir="auto">…{gap.before}<strong>[{gap.words}]</strong>{gap.after}…</p>
    {#if values.length > 0}
      <Select
        label={t('gap.source')}
        options={[{ value: '', label: t('gap.newWords') }, ...values]}
        bind:value={existing}
      />
    {/if}
    {#if !existing}
      <TextField label={t('gap.words')} lang={gap.language} dir="auto" focused bind:value={text} />
      <Checkbox label={t('gap.asValue')} hint={t('gap.asValue.hint')} bind:checked={asValue} />
      {#if asValue}<TextField label={t('gap.valueName')} bind:value={name} />{/if}
    {/if}
  </Form>
</Dialog>
