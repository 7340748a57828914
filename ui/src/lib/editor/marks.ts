// Colour, highlight and the other looks of words. One element can carry several, so no rule here uses its element up.

import { Mark } from '@tiptap/core';
import { keptAttributesOf, restyled } from './kept-attributes';

const INLINE = 'a, b, code, del, em, font, i, ins, mark, s, small, span, strike, strong, sub, sup, u';
/** What other marks stand for. */
const HAS_A_MARK = /^(color|background(-color)?|font-weight|font-style|text-decoration|vertical-align)\s*:/i;

function inlineRule(read: (element: HTMLElement) => Record<string, unknown> | false) {
  return [{ tag: INLINE, priority: 70, consuming: false, getAttrs: read }];
}

function colouring(name: string, property: string, read: (element: HTMLElement) => string | null) {
  return Mark.create({
    name,
    addAttributes: () => ({ colour: { rendered: false, parseHTML: read } }),
    parseHTML: () => inlineRule((element) => !!read(element) && {}),
    renderHTML: ({ mark }) => ['span', { style: `${property}: ${mark.attrs.colour}` }, 0],
  });
}

function script(name: 'sub' | 'sup', alignment: string, key: string) {
  return Mark.create({
    name,
    excludes: 'sub sup',
    parseHTML: () =>
      inlineRule((element) => (element.localName === name || element.style.verticalAlign === alignment) && {}),
    renderHTML: () => [name, 0],
    addKeyboardShortcuts() {
      return { [key]: () => this.editor.commands.toggleMark(name) };
    },
  });
}

/** Sizes, fonts and whatever else has no button. Relative sizes multiply, so these marks may nest. */
const Look = Mark.create({
  name: 'look',
  excludes: '',
  addAttributes: () => ({
    tag: { rendered: false, parseHTML: () => null },
    kept: { rendered: false, parseHTML: () => null },
  }),
  parseHTML: () =>
    inlineRule((element) => {
      const tag = element.matches('code, ins, small') ? element.localName : 'span';
      const kept = restyled(keptAttributesOf(element), HAS_A_MARK);
      return (tag !== 'span' || Object.keys(kept).length > 0) && { tag, kept };
    }),
  renderHTML: ({ mark }) => [mark.attrs.tag, mark.attrs.kept, 0],
});

export const marks = [
  colouring('colour', 'color', (element) => element.style.color || element.getAttribute('color')),
  colouring(
    'highlight',
    'background-color',
    (element) => element.style.backgroundColor || (element.matches('mark') ? '#fff3a3' : null),
  ),
  script('sub', 'sub', 'Mod-,'),
  script('sup', 'super', 'Mod-.'),
  Look,
];
