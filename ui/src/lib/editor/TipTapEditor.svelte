<script lang="ts">
  import { untrack } from 'svelte';
  import { Button, Problems } from '../kit';
  import './content.css';
  import { EditedText } from './edited-text.svelte';
  import LinkDialog from './LinkDialog.svelte';
  import PictureDialog from './PictureDialog.svelte';
  import type { EditorProps } from './RichTextEditor.svelte';
  import SourceDialog from './SourceDialog.svelte';
  import { t } from './text';
  import Toolbar from './Toolbar.svelte';

  const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b/;

  let { value, onchange, language, label, hideLabel, readonly = false, values = [], short }: EditorProps = $props();
  const id = $props.id();
  let editedText = $state.raw<EditedText>();
  let asking = $state<'link' | 'picture' | 'markdown' | 'html'>();
  let entered = $state(false);

  function start(element: HTMLElement) {
    const started = untrack(
      () => new EditedText(element, value, { values: () => values, onchange: (html) => onchange?.(html) }),
    );
    editedText = started;
    return () => started.editor.destroy();
  }

  $effect(() => editedText?.show(value));

  $effect(() => {
    const attributes = {
      class: 'rich-text',
      role: 'textbox',
      tabindex: '0',
      lang: language,
      dir: RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr',
      'aria-label': label,
      'aria-multiline': 'true',
      'aria-readonly': String(readonly),
    };
    // Setting the options draws the site values again, too.
    void values.join();
    const shown = editedText;
    const editor = untrack(() => shown?.editor);
    editor?.setOptions({ editable: !readonly, editorProps: { ...editor.options.editorProps, attributes } });
  });

  function shortcut(event: KeyboardEvent) {
    if (readonly || event.key !== 'k' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    asking = 'link';
  }

  function close() {
    asking = undefined;
    // After the dialog has given the focus back to its button.
    setTimeout(() => editedText?.editor.isDestroyed === false && editedText.editor.view.focus());
  }
</script>

<div class="editor" role="group" aria-labelledby={id}>
  <span {id} class:visually-hidden={hideLabel}>{label}</span>
  <div class="frame" class:readonly class:short>
    {#if editedText && !readonly && (entered || !short)}
      <div class="tools"><Toolbar {editedText} {label} {values} onask={(dialog) => (asking = dialog)} /></div>
    {/if}
    <div
      role="presentation"
      onkeydown={shortcut}
      onclick={() => (entered = true)}
      onkeyup={() => (entered = true)}
      {@attach start}
    ></div>
  </div>
  {#if editedText && editedText.notes.length > 0}
    <Problems problems={editedText.notes} tone="warn" />
    <div><Button variant="quiet" onclick={() => editedText && (editedText.notes = [])}>{t('dismiss')}</Button></div>
  {/if}
</div>

{#if editedText && asking === 'link'}
  <LinkDialog editor={editedText.editor} onclose={close} />
{:else if editedText && asking === 'picture'}
  <PictureDialog editor={editedText.editor} onclose={close} />
{:else if editedText && (asking === 'html' || asking === 'markdown')}
  <SourceDialog {editedText} kind={asking} onclose={close} />
{/if}

<style>
  .editor {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.375rem;
  }
  span {
    font-size: var(--text-s);
    font-weight: 600;
  }
  .frame {
    --least-height: 12rem;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    overflow: clip;
  }
  .frame:has(:global(.rich-text:focus)) {
    outline: 3px solid var(--accent);
    outline-offset: -1px;
  }
  .short,
  .readonly {
    --least-height: var(--target);
  }
  .readonly {
    border-color: var(--line);
  }
  .tools {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--canvas);
  }
</style>
