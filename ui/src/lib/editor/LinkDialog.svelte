<script lang="ts">
  import type { Editor } from '@tiptap/core';
  import { untrack } from 'svelte';
  import { Button, Dialog, Form, TextField } from '../kit';
  import { linkAddress } from './link';
  import { t } from './text';

  let { editor, onclose }: { editor: Editor; onclose: () => void } = $props();

  const earlier: string = untrack(() => editor.getAttributes('link').href ?? '');
  let address = $state(earlier);
  let error = $state<string>();

  function apply() {
    const href = linkAddress(address);
    if (!href) {
      error = t('link.unusable');
      return;
    }
    if (editor.state.selection.empty && !earlier) {
      editor.commands.insertContent({ type: 'text', text: address.trim(), marks: [{ type: 'link', attrs: { href } }] });
    } else {
      editor.chain().extendMarkRange('link').setLink({ href }).run();
    }
    onclose();
  }

  function remove() {
    editor.commands.unsetLink();
    onclose();
  }
</script>

<Dialog title={t('link')} {onclose}>
  <Form submit={t('apply')} onsubmit={apply}>
    <TextField label={t('link.address')} hint={t('link.hint')} {error} focused bind:value={address} />
    {#snippet actions()}
      {#if earlier}<Button onclick={remove}>{t('link.remove')}</Button>{/if}
    {/snippet}
  </Form>
</Dialog>
