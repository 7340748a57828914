<!-- @component One row of the usual buttons. The others open in a tray below it, which a finger hits better than a menu. -->
<script lang="ts">
  import Baseline from '@lucide/svelte/icons/baseline';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Heading from '@lucide/svelte/icons/heading';
  import Image from '@lucide/svelte/icons/image';
  import Link from '@lucide/svelte/icons/link';
  import Plus from '@lucide/svelte/icons/plus';
  import Table from '@lucide/svelte/icons/table';
  import TextAlignStart from '@lucide/svelte/icons/text-align-start';
  import Braces from '@lucide/svelte/icons/braces';
  import { call } from '../api';
  import type { Icon } from '../kit';
  import { arrowKeys } from './arrow-keys';
  import type { EditedText } from './edited-text.svelte';
  import { t } from './text';
  import ToolButton from './ToolButton.svelte';
  import * as tools from './tools';

  interface Props {
    editedText: EditedText;
    label: string;
    values: string[];
    onask: (dialog: 'link' | 'picture' | 'markdown' | 'html') => void;
  }

  type Tray = 'styles' | 'colours' | 'alignment' | 'insert' | 'tableTools' | 'more';

  let { editedText, label, values, onask }: Props = $props();
  let tray = $state<Tray>();
  let picker = $state<HTMLInputElement>();
  const inTable = $derived(editedText.editor.isActive('table'));

  function use(tool: tools.Tool) {
    const { editor } = editedText;
    editor.view.focus();
    tool.run(editor.chain(), editor).run();
  }

  function insertValue(name: string) {
    const { view, state } = editedText.editor;
    view.dispatch(state.tr.insertText(`{{${name}}}`));
    view.focus();
  }

  function insertPicture({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    if (input.files?.[0]) void editedText.insert(call('embed_picture', {}, input.files[0]));
    input.value = '';
  }
</script>

{#snippet buttons(shown: tools.Tool[], worded?: boolean)}
  {#each shown as tool (tool.name)}
    <ToolButton
      label={t(tool.name)}
      icon={tool.icon}
      swatch={tool.swatch}
      {worded}
      aria-pressed={tool.isOn?.(editedText.editor)}
      disabled={!tool.isOn && !tool.run(editedText.editor.can().chain(), editedText.editor).run()}
      onclick={() => use(tool)}
    />
  {/each}
{/snippet}

{#snippet opener(name: Tray, icon: Icon)}
  <ToolButton
    label={t(name)}
    {icon}
    aria-expanded={tray === name}
    onclick={() => (tray = tray === name ? undefined : name)}
  />
{/snippet}

<div class="bar" role="toolbar" aria-label={t('toolbar', { label })} {@attach arrowKeys}>
  {@render opener('styles', Heading)}
  {@render buttons(tools.emphasis)}
  {@render opener('colours', Baseline)}
  {@render buttons(tools.lists)}
  {@render opener('alignment', TextAlignStart)}
  {@render opener('insert', Plus)}
  {@render opener('more', Ellipsis)}
  {#if inTable}{@render opener('tableTools', Table)}{/if}
  {#if editedText.editor.isActive('picture')}
    <ToolButton label={t('picture.change')} icon={Image} onclick={() => onask('picture')} />
  {/if}
</div>
{#if tray && (tray !== 'tableTools' || inTable)}
  <div class="bar tray" role="toolbar" aria-label={t(tray)} {@attach arrowKeys}>
    {#if tray === 'styles'}
      {@render buttons(tools.styles, true)}
    {:else if tray === 'colours'}
      <div><span>{t('colour')}</span>{@render buttons(tools.colours)}</div>
      <div><span>{t('highlight')}</span>{@render buttons(tools.highlights)}</div>
    {:else if tray === 'alignment'}
      {@render buttons(tools.alignment)}
    {:else if tray === 'insert'}
      <ToolButton label={t('link')} icon={Link} worded onclick={() => onask('link')} />
      <ToolButton label={t('picture')} icon={Image} worded onclick={() => picker?.click()} />
      {@render buttons(tools.inserts, true)}
      <ToolButton label={t('markdown')} onclick={() => onask('markdown')} />
      {#if values.length > 0}
        <div>
          <span>{t('values')}</span>
          {#each values as name, index (index)}
            <ToolButton label={name} icon={Braces} worded onclick={() => insertValue(name)} />
          {/each}
        </div>
      {/if}
      <input
        bind:this={picker}
        hidden
        type="file"
        accept="image/png,image/jpeg,image/gif,image/webp"
        onchange={insertPicture}
      />
    {:else if tray === 'tableTools'}
      {@render buttons(tools.table)}
    {:else}
      {@render buttons(tools.moreTools)}
      <ToolButton label={t('html')} onclick={() => onask('html')} />
    {/if}
  </div>
{/if}

<style>
  .bar,
  .bar div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }
  .bar {
    border-bottom: 1px solid var(--line);
  }
  .tray {
    max-height: 30vh;
    overflow-y: auto;
  }
  .bar div {
    width: 100%;
  }
  span {
    min-width: 7rem;
    padding-inline: var(--space-3);
    color: var(--muted);
    font-size: var(--text-s);
  }
</style>
