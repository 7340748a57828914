// From stored HTML to the editor's document and back. What the author did not touch keeps its very characters,
// so that a new version differs from the old one by the edit alone.

import {
  DOMParser,
  DOMSerializer,
  Fragment,
  type DOMOutputSpec,
  type Node as Doc,
  type Schema,
} from '@tiptap/pm/model';
import { BLOCKS } from './nodes';

const LINES = 'center, div, h1, h2, h3, h4, h5, h6, li, p, pre, td, th';

/** In a template nothing runs and nothing loads. */
function inertTemplate(html: string) {
  const template = document.createElement('template');
  template.innerHTML = html;
  return template;
}

function textsIn(root: Node): Text[] {
  return [...root.childNodes].flatMap((child) => (child instanceof Text ? [child] : textsIn(child)));
}

/** White space as HTML sees it, which a no-break space is not. */
const withoutSpace = (text: string) => text.replace(/[ \t\r\n\f]/g, '');

function lastVisibleIn(parent: Node): Node | undefined {
  const last = [...parent.childNodes].findLast((child) => !(child instanceof Text) || withoutSpace(child.data));
  return last instanceof Element && last.hasChildNodes() && !last.matches(BLOCKS) ? lastVisibleIn(last) : last;
}

/** Spells out what a browser, and the printed form, make of some HTML. */
function normalize(root: DocumentFragment) {
  for (const text of [...root.querySelectorAll('pre')].flatMap(textsIn)) {
    const lines = text.data.replace(/[ \t]/g, '\u00a0').split('\n');
    text.replaceWith(...lines.flatMap((line, at) => (at > 0 ? [document.createElement('br'), line] : [line])));
  }
  for (const caption of root.querySelectorAll('caption')) {
    const line = document.createElement('div');
    line.append(...caption.childNodes);
    caption.parentElement?.before(line);
    caption.remove();
  }
  for (const line of root.querySelectorAll(LINES)) {
    // A last <br> only ends its line, and a paragraph without even that takes no room.
    const last = lastVisibleIn(line);
    if (last instanceof HTMLBRElement) last.remove();
    else if (!last && line.matches('div, p')) line.remove();
  }
  return root;
}

export function parseHtml(html: string, schema: Schema): Doc {
  return DOMParser.fromSchema(schema).parse(normalize(inertTemplate(html).content));
}

/** ProseMirror would have the browser respell each `style`, so it is set under another name. */
function hidingStyles<Item, Rest extends unknown[]>(
  renderers: Record<string, (item: Item, ...rest: Rest) => DOMOutputSpec>,
) {
  const hiding = Object.entries(renderers).map(([name, render]) => [
    name,
    (item: Item, ...rest: Rest) => {
      const spec = render(item, ...rest);
      if (!Array.isArray(spec) || !spec[1]?.style) return spec;
      const [tag, { style, ...others }, ...inner] = spec;
      return [tag, { ...others, 'data-style': style }, ...inner];
    },
  ]);
  return Object.fromEntries(hiding);
}

function serialize(blocks: readonly Doc[], schema: Schema): string {
  const template = inertTemplate('');
  const { content } = template;
  const { nodes, marks } = DOMSerializer.fromSchema(schema);
  const serializer = new DOMSerializer(hidingStyles(nodes), hidingStyles(marks));
  serializer.serializeFragment(Fragment.from(blocks), { document: content.ownerDocument }, content);
  for (const styled of content.querySelectorAll<HTMLElement>('[data-style]')) {
    styled.setAttribute('style', styled.dataset.style ?? '');
    delete styled.dataset.style;
  }
  for (const only of content.querySelectorAll(':is(li, td, th) > p:only-child')) {
    if (!only.hasAttributes()) only.replaceWith(...only.childNodes);
  }
  for (const line of content.querySelectorAll(LINES)) {
    const last = lastVisibleIn(line);
    // The reverse of `normalize`: an empty last line needs a <br> to take room.
    const endsEmpty = last ? last instanceof HTMLBRElement : !line.matches('td, th');
    if (endsEmpty) line.append(document.createElement('br'));
  }
  return template.innerHTML;
}

/** Every way of making the change from `before` to `after` by typing in the text of `html`. */
function* inPlaceEdits(html: string, before: Doc, after: Doc) {
  const start = before.content.findDiffStart(after.content);
  const end = before.content.findDiffEnd(after.content);
  if (start === null || !end) return;
  const overlap = Math.max(0, start - Math.min(end.a, end.b));
  const removed = before.textBetween(start, end.a + overlap);
  const added = after.textBetween(start, end.b + overlap);

  // The editor collapses white space, so only the other characters can be counted.
  const count = (text: string) => text.replace(/\s/g, '').length;
  let toSkip = count(before.textBetween(0, start));
  const template = inertTemplate(html);
  for (const text of textsIn(template.content)) {
    const { data } = text;
    for (let at = 0; at <= data.length && toSkip >= 0; toSkip -= count(data.charAt(at++))) {
      if (toSkip > 0 || !data.startsWith(removed, at)) continue;
      text.replaceData(at, removed.length, added);
      yield template.innerHTML;
      text.data = data;
      if (removed || (at > 0 && at < data.length)) continue;
      // What is typed at the edge of a link stands outside it.
      for (let outer = text.parentElement; outer && !outer.matches(LINES); outer = outer.parentElement) {
        const beside = new Text(added);
        outer[at === 0 ? 'before' : 'after'](beside);
        yield template.innerHTML;
        beside.remove();
      }
    }
  }
}

/** The outermost blocks of `html`, each with the white space after it. */
function splitIntoBlocks(html: string): string[] {
  const found: HTMLTemplateElement[] = [];
  let isOpen = false;
  for (const node of [...inertTemplate(html).content.childNodes]) {
    const isBlock = node instanceof Element && node.matches(BLOCKS);
    const isSpace = node instanceof Text && !withoutSpace(node.data);
    if (found.length === 0 || isBlock || !(isOpen || isSpace)) found.push(inertTemplate(''));
    found.at(-1)?.content.append(node);
    if (!isSpace) isOpen = !isBlock;
  }
  return found.map((piece) => piece.innerHTML);
}

/** Writes anew only the blocks that `html` does not hold. */
function rewriteChangedBlocks(html: string, wanted: Doc): string {
  const { schema } = wanted.type;
  const known = splitIntoBlocks(html).map((source) => ({ source, doc: parseHtml(source, schema) }));
  const sources = wanted.children.map((block) => {
    const at = known.findIndex(
      ({ source, doc }) => withoutSpace(source) && doc.childCount === 1 && doc.child(0).eq(block),
    );
    const unchanged = at < 0 ? undefined : known.splice(at, 1)[0];
    return unchanged?.source ?? serialize([block], schema);
  });
  return sources.join('');
}

/** The HTML for `after`, where `html` is that of `before`. A sparing way is taken only if it reads back right. */
export function writeHtml(html: string, before: Doc, after: Doc): string {
  const { schema } = after.type;
  const isEmpty = after.childCount === 1 && after.child(0).isTextblock && after.child(0).childCount === 0;
  if (isEmpty) return '';
  const plain = serialize(after.children, schema);
  const wanted = parseHtml(plain, schema);
  for (const attempt of inPlaceEdits(html, before, after)) {
    if (parseHtml(attempt, schema).eq(wanted)) return attempt;
  }
  const attempt = rewriteChangedBlocks(html, wanted);
  return parseHtml(attempt, schema).eq(wanted) ? attempt : plain;
}
