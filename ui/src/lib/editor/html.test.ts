// @vitest-environment jsdom

import { describe, expect, test } from 'vitest';
import { linkAddress } from './link';
import { oneLetterEdits, open } from './testing';
import * as tools from './tools';

const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const TEXTS = {
  'bare text': 'Salt &amp; pepper,&nbsp;1 &lt; 2',
  'gICS paragraphs':
    '<div style="text-align: justify;"><strong><u>All </u>data</strong> of <span style="background-color: rgb(240, 102, 102);">[the site]</span>. </div><div><br></div><div>Next<br>line</div>',
  'a box':
    '<div style="border:2px solid #000;padding: 10px"><div>I <strong style="color:black">agree</strong></div><p>to it</p></div>',
  'a paragraph that is a box': '<div style="background-color: rgb(217, 217, 217)">Boxed</div>',
  'Quill classes':
    '<h3 class="ql-align-center">Head</h3><ol><li data-list="bullet" class="ql-indent-1"><span class="ql-size-large">Big</span></li></ol>',
  'indented source':
    '<ul>\n  <li>One\n    <ol type="a" start="3"><li>two   words</li></ol>\n  </li>\n</ul>\n<blockquote>\n<p>Said</p>\n</blockquote>\n<hr>',
  'a table':
    '<table><caption>Visits</caption><thead><tr><td colspan="2">When</td></tr></thead><tbody><tr><td style="background:#eee">Day</td><td></td></tr></tbody></table>',
  'old tags':
    '<center><font color="red"><b><i>Old</i></b></font> <small>fine <code>print</code></small> H<sub>2</sub>O</center>',
  'links and pictures': `<p><a href="https://example.org/?a=1&amp;b=2">See</a> <img src="${PIXEL}" alt="Dot" width="20"> here</p>`,
  'preformatted text': '<pre>one  two\nthree</pre>',
  'right to left': '<p dir="rtl" lang="ar">أوافق على <em>المشاركة</em></p>',
};

describe.each(Object.entries(TEXTS))('%s', (_, html) => {
  test('opening it and moving the cursor reports no change', () => {
    const { editor, changes } = open(html);
    editor.commands.selectAll();
    editor.setEditable(true);
    expect(changes).toEqual([]);
  });

  test('a change of one letter changes that letter alone', () => {
    const { wrong, edits } = oneLetterEdits(html);
    expect(wrong).toEqual([]);
    expect(edits).toBeGreaterThan(0);
  });

  test('undoing a change gives back the very same text', () => {
    const { editor, changes } = open(html);
    editor.chain().selectAll().toggleStrike().run();
    editor.commands.undo();
    expect(changes).toEqual([expect.stringContaining('<s>'), html]);
  });
});

function use(name, html, from, to = from) {
  const { editor, changes } = open(html);
  const tool = Object.values(tools)
    .flat()
    .find((tool) => tool.name === name);
  tool.run(editor.chain().setTextSelection({ from, to }), editor).run();
  return changes.at(-1);
}

test('formatting one paragraph leaves the characters of the others', () => {
  const others = '<div style="color:red"><b>Two</b></div>\n<center>Three</center>';
  expect(use('italic', `<div>One</div>${others}`, 1, 4)).toBe(`<div><em>One</em></div>${others}`);
});

test('a block that is written anew keeps its box, alignment, colours and sizes', () => {
  const words = '<strong style="color: red; background-color: yellow; font-size: 2em">b</strong>';
  const saved = use(
    'italic',
    `<div style="border:2px solid red;padding: 10px"><div align="center">a${words}</div></div>`,
    2,
    3,
  );
  expect(saved).toBe(
    '<div style="border:2px solid red;padding: 10px"><div align="center"><em>a</em><strong><span style="color: red">' +
      '<span style="background-color: yellow"><span style="font-size: 2em">b</span></span></span></strong></div></div>',
  );
});

test('a new paragraph is like the one before it, and an empty one is an empty line', () => {
  const { editor, changes } = open('<div style="text-align: justify;">One</div>');
  editor.chain().setTextSelection(4).splitBlock().run();
  expect(changes).toEqual(['<div style="text-align: justify;">One</div><div style="text-align: justify;"><br></div>']);
});

test('words typed one after another keep the spaces between them', () => {
  const { editor, changes } = open('');
  for (const sign of 'a b c') editor.view.dispatch(editor.state.tr.insertText(sign));
  expect(changes.at(-1)).toBe('<p>a b c</p>');
  editor.commands.clearContent();
  expect(changes.at(-1)).toBe('');
});

test('an alignment replaces that of a Quill class', () => {
  expect(use('align.center', '<p class="ql-align-justify">a</p>', 1)).toBe('<p style="text-align: center">a</p>');
});

test('a list goes into a box whole, and comes out again', () => {
  const list = '<ul><li>a</li><li>b</li></ul>';
  const boxed = use('box', list, 3);
  expect(boxed).toMatch(new RegExp(`^<div style="border: 2px solid [^>]+>${list}</div>$`));
  expect(use('box.none', boxed, 4)).toBe(list);
});

test('a new table has no widths or spans', () => {
  const row = (cell) => `<tr><${cell}></${cell}><${cell}></${cell}></tr>`;
  expect(use('table', '', 1)).toBe(`<table><tbody>${row('th')}${row('td')}${row('td')}</tbody></table>`);
});

test('another text from the owner is not reported, and undo does not bring the old one back', () => {
  const { editedText, editor, changes } = open('<p>One</p>');
  editor.commands.insertContent('x');
  editedText.show('<p>Two</p>');
  editor.commands.undo();
  expect([editor.getText(), changes]).toEqual(['Two', ['<p>xOne</p>']]);
});

test('site values and gaps are marked, also across emphasis', () => {
  const { editor } = open('<p>{{Clinic}} {{Typo}} [<b>the</b> office] [1]</p>');
  const marked = (selector) => [...editor.view.dom.querySelectorAll(selector)].map((span) => span.textContent).join('');
  expect(['.site-value:not(.unknown)', '.unknown', '.gap'].map(marked)).toEqual([
    '{{Clinic}}',
    '{{Typo}}',
    '[the office]',
  ]);
});

test('scripts, handlers and remote pictures do not reach the page even from an uncleaned text', () => {
  const { editor } = open(
    '<p onclick="x()">a<script>x()</script><img src="http://127.0.0.1:9/a.png"><a href="javascript:x()">b</a></p>',
  );
  expect(editor.view.dom.innerHTML).toBe('<p>ab</p>');
});

test('a link is completed from what people type', () => {
  expect(
    ['example.org/a', 'a@example.org', '+49 (0)30 123-45', 'javascript:x()', 'two words'].map(linkAddress),
  ).toEqual(['https://example.org/a', 'mailto:a@example.org', 'tel:+493012345', undefined, undefined]);
});
