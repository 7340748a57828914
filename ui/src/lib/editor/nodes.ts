// The blocks of a text, and pictures.

import { Extension, Node, type Attributes } from '@tiptap/core';
import { Table, TableCell, TableHeader, TableRow } from '@tiptap/extension-table';
import { keptAttributesOf, type KeptAttributes } from './kept-attributes';

export const BLOCKS = 'blockquote, center, div, h1, h2, h3, h4, h5, h6, hr, ol, p, pre, table, ul';

const PARAGRAPHS = 'p, div, center, pre';

const tag = (usual: string): Attributes => ({
  tag: { default: usual, rendered: false, parseHTML: (element) => element.localName },
});

const isFramed = (element: HTMLElement) => /border|background/i.test(element.getAttribute('style') ?? '');

/** gICS writes its paragraphs as `div`, and they stay that. */
const Paragraph = Node.create({
  name: 'paragraph',
  priority: 1000,
  group: 'block',
  content: 'inline*',
  addAttributes: () => tag('p'),
  parseHTML: () => [{ tag: PARAGRAPHS }],
  renderHTML: ({ node, HTMLAttributes }) => [node.attrs.tag, HTMLAttributes, 0],
});

/** A boxed statement, or whatever else stands around paragraphs. */
const Box = Node.create({
  name: 'box',
  group: 'block',
  content: 'block+',
  defining: true,
  addAttributes: () => tag('div'),
  parseHTML: () => [
    {
      tag: PARAGRAPHS,
      priority: 60,
      getAttrs: (element) => (isFramed(element) || !!element.querySelector(BLOCKS)) && null,
    },
  ],
  renderHTML: ({ node, HTMLAttributes }) => [node.attrs.tag === 'center' ? 'center' : 'div', HTMLAttributes, 0],
});

/** Only embedded ones, so that nothing can load. */
const Picture = Node.create({
  name: 'picture',
  group: 'inline',
  inline: true,
  draggable: true,
  addAttributes: () => ({ src: {}, alt: { parseHTML: (element) => element.getAttribute('alt') } }),
  parseHTML: () => [{ tag: 'img[src^="data:image/"]' }],
  renderHTML: ({ HTMLAttributes }) => ['img', HTMLAttributes],
});

function cell(name: 'td' | 'th', { colspan, rowspan, kept }: Record<string, unknown>) {
  const spans = Object.entries({ colspan, rowspan }).filter(([, span]) => span !== 1);
  return [name, { ...Object.fromEntries(spans), ...(kept as KeptAttributes) }, 0] as const;
}

// TipTap's tables write column widths, which the form does not use.
const tables = [
  Table.extend({
    renderHTML: ({ HTMLAttributes }) => ['table', HTMLAttributes, ['tbody', 0]],
    addNodeView: () => null,
  }),
  TableRow,
  TableCell.extend({ renderHTML: ({ node }) => cell('td', node.attrs) }),
  TableHeader.extend({
    parseHTML: () => [{ tag: 'th' }, { tag: 'thead td', priority: 60 }],
    renderHTML: ({ node }) => cell('th', node.attrs),
  }),
];

const KeepAttributes = Extension.create({
  name: 'keptAttributes',
  addGlobalAttributes: () => [
    {
      types: [
        ...['paragraph', 'heading', 'box', 'blockquote', 'picture', 'bulletList', 'orderedList', 'listItem'],
        ...['table', 'tableRow', 'tableCell', 'tableHeader'],
      ],
      attributes: { kept: { default: {}, parseHTML: keptAttributesOf, renderHTML: ({ kept }) => kept } },
    },
  ],
});

export const nodes = [Paragraph, Box, Picture, ...tables, KeepAttributes];
