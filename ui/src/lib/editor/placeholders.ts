// Site values and gaps are plain text. They are only drawn differently.

import { Extension } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { Plugin } from '@tiptap/pm/state';
import { Decoration, DecorationSet } from '@tiptap/pm/view';

const PLACEHOLDER = /\{\{([^{}]+)\}\}|\[[^[\]]*\p{L}[^[\]]*\]/gu;

/** A gap has no name. */
function classOf(name: string | undefined, values: string[]) {
  if (name === undefined) return 'gap';
  return values.includes(name) ? 'site-value' : 'site-value unknown';
}

function decorations(doc: Node, values: string[]) {
  const found: Decoration[] = [];
  doc.descendants((block, position) => {
    if (!block.isTextblock) return true;
    // One character for each picture or line break keeps the positions true.
    for (const match of block.textBetween(0, block.content.size, '', ' ').matchAll(PLACEHOLDER)) {
      const from = position + 1 + match.index;
      const kind = classOf(match[1]?.trim(), values);
      found.push(Decoration.inline(from, from + match[0].length, { class: kind }));
    }
    return false;
  });
  return DecorationSet.create(doc, found);
}

export function placeholders(values: () => string[]) {
  return Extension.create({
    name: 'placeholders',
    addProseMirrorPlugins: () => [new Plugin({ props: { decorations: ({ doc }) => decorations(doc, values()) } })],
  });
}
