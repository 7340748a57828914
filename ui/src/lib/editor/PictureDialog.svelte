<script lang="ts">
  import type { Editor } from '@tiptap/core';
  import { untrack } from 'svelte';
  import { Dialog, Form, Segmented, TextField } from '../kit';
  import { restyled } from './kept-attributes';
  import { t } from './text';

  let { editor, onclose }: { editor: Editor; onclose: () => void } = $props();

  const picture = untrack(() => editor.getAttributes('picture'));
  let alt = $state<string>(picture.alt ?? '');
  let width = $state<string>();
  const widths = ['25%', '50%', '75%', '100%'].map((value) => ({ value, label: value }));

  function apply() {
    const kept = width ? { ...restyled(picture.kept, /^width/i), width } : picture.kept;
    editor.commands.updateAttributes('picture', { alt: alt || null, kept });
    onclose();
  }
</script>

<Dialog title={t('picture.change')} {onclose}>
  <Form submit={t('apply')} onsubmit={apply}>
    <TextField label={t('picture.description')} hint={t('picture.hint')} focused bind:value={alt} />
    <Segmented
      label={t('picture.width')}
      options={widths}
      bind:value={() => width ?? picture.kept.width, (chosen) => (width = chosen)}
    />
  </Form>
</Dialog>
