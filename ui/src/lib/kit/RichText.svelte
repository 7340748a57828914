<!-- @component A template's text, drawn from the same tree as the PDF. No markup of the template reaches the page. -->
<script lang="ts">
  import type { Block } from '../api';
  import RichInline from './RichInline.svelte';
  import { direction, textColor, cssLength, backgroundColor } from './richtext';

  interface Props {
    blocks: Block[];
    lang?: string;
    dir?: 'ltr' | 'rtl';
    /** The level of the page's outline at which the text's headings start. */
    level?: number;
  }

  let { blocks, lang, dir, level = 2 }: Props = $props();

  const HEADING_SIZES = ['1.4em', '1.25em', '1.12em'];
</script>

{#snippet flow(blocks: Block[])}
  {#each blocks as block, index (index)}
    {#if block.kind === 'paragraph'}
      {@const heading = block.inlines.length > 0 ? block.heading : null}
      <svelte:element
        this={heading ? `h${Math.min(level + heading - 1, 6)}` : 'p'}
        class="paragraph"
        dir={direction(block.rtl)}
        style:font-size={heading ? (HEADING_SIZES[heading - 1] ?? '1em') : undefined}
        style:text-align={block.align}
        style:margin-inline-start="{2 * block.indent}em"
      >
        {#each block.inlines as inline, index (index)}<RichInline {inline} />{/each}
      </svelte:element>
    {:else if block.kind === 'list'}
      <svelte:element
        this={block.numbering ? 'ol' : 'ul'}
        class="list"
        start={block.numbering ? block.start : undefined}
        dir={direction(block.rtl)}
        style:list-style-type={block.numbering}
      >
        {#each block.items as item, index (index)}<li>{@render flow(item)}</li>{/each}
      </svelte:element>
    {:else if block.kind === 'box'}
      <div
        style:padding={cssLength(block.padding)}
        style:background={backgroundColor(block.background)}
        style:border={block.border ? `${block.border.width}pt solid ${textColor(block.border.color)}` : undefined}
      >
        {@render flow(block.blocks)}
      </div>
    {:else if block.kind === 'quote'}
      <blockquote dir={direction(block.rtl)}>{@render flow(block.blocks)}</blockquote>
    {:else if block.kind === 'table'}
      <table dir={direction(block.rtl)}>
        <tbody>
          {#each block.rows as row, index (index)}
            <tr>
              {#each row as { header, colspan, rowspan, background, blocks }, index (index)}
                <svelte:element
                  this={header ? 'th' : 'td'}
                  class="cell"
                  {colspan}
                  {rowspan}
                  style:background={backgroundColor(background)}
                >
                  {@render flow(blocks)}
                </svelte:element>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}
      <hr />
    {/if}
  {/each}
{/snippet}

<div class="text" {lang} {dir}>{@render flow(blocks)}</div>

<style>
  .text {
    line-height: 1.6;
  }
  .text :global(:is(p, h2, h3, h4, h5, h6, ul, ol, div, blockquote, table, hr):not(:first-child)) {
    margin-top: 0.7em;
  }
  .paragraph {
    min-height: 0.5em;
  }
  .list {
    padding-inline-start: 1.6em;
  }
  li + li {
    margin-top: 0.3em;
  }
  blockquote {
    padding-inline-start: 1em;
    border-inline-start: 3px solid var(--line);
  }
  table {
    width: 100%;
    border-collapse: collapse;
    overflow-wrap: anywhere;
  }
  .cell {
    padding: 0.4em 0.6em;
    border: 1px solid var(--edge);
    text-align: start;
    vertical-align: top;
  }
  hr {
    border: 0;
    border-top: 1px solid var(--edge);
  }
</style>
