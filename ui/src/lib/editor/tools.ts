// What the buttons of the toolbar do.

import TextAlignCenter from '@lucide/svelte/icons/text-align-center';
import TextAlignEnd from '@lucide/svelte/icons/text-align-end';
import TextAlignJustify from '@lucide/svelte/icons/text-align-justify';
import TextAlignStart from '@lucide/svelte/icons/text-align-start';
import Bold from '@lucide/svelte/icons/bold';
import Italic from '@lucide/svelte/icons/italic';
import List from '@lucide/svelte/icons/list';
import ListIndentDecrease from '@lucide/svelte/icons/list-indent-decrease';
import ListIndentIncrease from '@lucide/svelte/icons/list-indent-increase';
import ListOrdered from '@lucide/svelte/icons/list-ordered';
import Minus from '@lucide/svelte/icons/minus';
import Redo from '@lucide/svelte/icons/redo-2';
import RemoveFormatting from '@lucide/svelte/icons/remove-formatting';
import Strikethrough from '@lucide/svelte/icons/strikethrough';
import Subscript from '@lucide/svelte/icons/subscript';
import Superscript from '@lucide/svelte/icons/superscript';
import Table from '@lucide/svelte/icons/table';
import Underline from '@lucide/svelte/icons/underline';
import Undo from '@lucide/svelte/icons/undo-2';
import { findParentNode, type ChainedCommands, type Command, type Editor } from '@tiptap/core';
import type { Icon } from '../kit';
import { alignmentOf, restyled, type KeptAttributes } from './kept-attributes';
import type { t } from './text';

type Phrase = Parameters<typeof t>[0];

export interface Tool {
  name: Phrase;
  icon?: Icon;
  swatch?: string;
  run: (chain: ChainedCommands, editor: Editor) => ChainedCommands;
  isOn?: (editor: Editor) => boolean;
}

const BOX = 'border: 2px solid #000; padding: 10px';
const FRAME = /^(border|background|padding)/i;
const INDENT_PIXELS = 32;

/** Changes the attributes of each paragraph and heading in the selection. */
function eachLine(change: (kept: KeptAttributes) => KeptAttributes): Command {
  return ({ tr }) => {
    for (const { $from, $to } of tr.selection.ranges) {
      tr.doc.nodesBetween($from.pos, $to.pos, (node, position) => {
        if (node.isTextblock) tr.setNodeAttribute(position, 'kept', change(node.attrs.kept));
      });
    }
    return true;
  };
}

function mark(name: Phrase, icon: Icon): Tool {
  return { name, icon, run: (chain) => chain.toggleMark(name), isOn: (editor) => editor.isActive(name) };
}

function list(name: 'bulletList' | 'orderedList', icon: Icon): Tool {
  return { name, icon, run: (chain) => chain.toggleList(name, 'listItem'), isOn: (editor) => editor.isActive(name) };
}

function heading(level: 1 | 2 | 3): Tool {
  return {
    name: `heading${level}`,
    run: (chain) => chain.setHeading({ level }),
    isOn: (editor) => editor.isActive('heading', { level }),
  };
}

function align(side: 'left' | 'center' | 'right' | 'justify', icon: Icon): Tool {
  return {
    name: `align.${side}`,
    icon,
    run: (chain) => chain.command(eachLine((kept) => restyled(kept, /^(text|ql)-align/i, `text-align: ${side}`))),
    isOn: (editor) => alignmentOf(editor.state.selection.$from.parent.attrs.kept ?? {}) === side,
  };
}

function indent(name: Phrase, icon: Icon, step: 1 | -1): Tool {
  const shifted = (kept: KeptAttributes) => {
    const pixels = Number(/margin-left:\s*(\d+)px/.exec(kept.style ?? '')?.[1] ?? 0);
    const quillSteps = Number(/ql-indent-(\d)/.exec(kept.class ?? '')?.[1] ?? 0);
    const steps = Math.round(pixels / INDENT_PIXELS) + quillSteps + step;
    return restyled(
      kept,
      /^(margin-left|ql-indent)/i,
      steps > 0 ? `margin-left: ${Math.min(steps, 8) * INDENT_PIXELS}px` : '',
    );
  };
  const run: Tool['run'] = (chain, editor) => {
    if (!editor.isActive('listItem')) return chain.command(eachLine(shifted));
    return step > 0 ? chain.sinkListItem('listItem') : chain.liftListItem('listItem');
  };
  return { name, icon, run };
}

function palette(kind: 'colour' | 'highlight', colours: [Phrase, string][]): Tool[] {
  const swatches = colours.map(([name, colour]): Tool => ({
    name,
    swatch: colour,
    run: (chain) => chain.setMark(kind, { colour }),
  }));
  return [...swatches, { name: `${kind}.none`, run: (chain) => chain.unsetMark(kind) }];
}

const enclosingBox = findParentNode(
  (node) => node.type.name === 'box' && /border|background/i.test(node.attrs.kept.style ?? ''),
);

function box(name: Phrase, style: string): Tool {
  const run: Tool['run'] = (chain, { state }) => {
    const around = enclosingBox(state.selection);
    if (around)
      return chain.command(
        ({ tr }) => !!tr.setNodeAttribute(around.pos, 'kept', restyled(around.node.attrs.kept, FRAME, style)),
      );
    // A list goes into the box whole.
    return chain.command(({ tr }) => {
      const { $from, $to } = tr.selection;
      const range = $from.blockRange($to, (parent) =>
        ['doc', 'box', 'tableCell', 'tableHeader'].includes(parent.type.name),
      );
      const type = state.schema.nodes.box;
      return !!range && !!type && !!tr.wrap(range, [{ type, attrs: { kept: { style } } }]);
    });
  };
  return { name, run };
}

const unbox: Command = ({ tr }) => {
  const around = enclosingBox(tr.selection);
  const range =
    around && tr.doc.resolve(around.start).blockRange(tr.doc.resolve(around.start + around.node.content.size));
  return !!range && !!tr.lift(range, range.depth - 1);
};

export const emphasis = [mark('bold', Bold), mark('italic', Italic), mark('underline', Underline)];

export const lists = [list('bulletList', List), list('orderedList', ListOrdered)];

export const styles: Tool[] = [
  { name: 'paragraph', run: (chain) => chain.setNode('paragraph'), isOn: (editor) => editor.isActive('paragraph') },
  ...([1, 2, 3] as const).map(heading),
  box('box', BOX),
  box('box.shaded', `${BOX}; background-color: #d9d9d9`),
  { name: 'box.none', run: (chain) => chain.command(unbox) },
];

export const alignment = [
  align('left', TextAlignStart),
  align('center', TextAlignCenter),
  align('right', TextAlignEnd),
  align('justify', TextAlignJustify),
  indent('outdent', ListIndentDecrease, -1),
  indent('indent', ListIndentIncrease, 1),
];

export const colours = palette('colour', [
  ['colour.red', '#c00000'],
  ['colour.green', '#17683a'],
  ['colour.blue', '#1f4e9e'],
  ['colour.grey', '#595959'],
]);

export const highlights = palette('highlight', [
  ['highlight.yellow', '#fff3a3'],
  ['highlight.green', '#c9f0d0'],
  ['highlight.blue', '#cfe6ff'],
  ['highlight.red', '#ffd0d0'],
]);

export const inserts: Tool[] = [
  { name: 'table', icon: Table, run: (chain) => chain.insertTable({ rows: 3, cols: 2 }) },
  { name: 'rule', icon: Minus, run: (chain) => chain.setHorizontalRule() },
];

export const table: Tool[] = [
  { name: 'table.rowAbove', run: (chain) => chain.addRowBefore() },
  { name: 'table.rowBelow', run: (chain) => chain.addRowAfter() },
  { name: 'table.columnBefore', run: (chain) => chain.addColumnBefore() },
  { name: 'table.columnAfter', run: (chain) => chain.addColumnAfter() },
  { name: 'table.merge', run: (chain) => chain.mergeOrSplit() },
  { name: 'table.header', run: (chain) => chain.toggleHeaderRow() },
  { name: 'table.deleteRow', run: (chain) => chain.deleteRow() },
  { name: 'table.deleteColumn', run: (chain) => chain.deleteColumn() },
  { name: 'table.delete', run: (chain) => chain.deleteTable() },
];

export const moreTools: Tool[] = [
  { name: 'undo', icon: Undo, run: (chain) => chain.undo() },
  { name: 'redo', icon: Redo, run: (chain) => chain.redo() },
  mark('strike', Strikethrough),
  mark('sub', Subscript),
  mark('sup', Superscript),
  { name: 'plain', icon: RemoveFormatting, run: (chain) => chain.unsetAllMarks() },
];
