<!-- @component The whole text as HTML, or Markdown to be inserted. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { call } from '../api';
  import { Dialog, Form, TextField } from '../kit';
  import type { EditedText } from './edited-text.svelte';
  import { t } from './text';

  let { editedText, kind, onclose }: { editedText: EditedText; kind: 'html' | 'markdown'; onclose: () => void } =
    $props();

  const earlier = untrack(() => (kind === 'html' ? editedText.html : ''));
  let text = $state(earlier);

  async function apply() {
    if (kind === 'markdown') await editedText.insert(Promise.resolve(await call('convert_text', { text, from: kind })));
    else if (text !== earlier) await editedText.replace(text);
    onclose();
  }
</script>

<Dialog title={t(kind)} wide {onclose}>
  <Form submit={t('apply')} onsubmit={apply}>
    <div>
      <TextField
        label={t(kind)}
        hideLabel
        hint={t(`${kind}.hint`)}
        rows={14}
        spellcheck="false"
        focused
        bind:value={text}
      />
    </div>
  </Form>
</Dialog>

<style>
  div :global(textarea) {
    font: var(--text-s) / 1.5 var(--font-mono);
  }
</style>
