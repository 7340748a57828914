// One text being edited: TipTap, the HTML that it stands for, and the cleaning of pasted content by the desk.

import { Editor } from '@tiptap/core';
import { Slice, type Node } from '@tiptap/pm/model';
import { EditorState } from '@tiptap/pm/state';
import { call, problemsOf, type Problem, type Prose } from '../api';
import { toast } from '../kit/toasts.svelte';
import { extensions } from './extensions';
import { parseHtml, writeHtml } from './html';
import { placeholders } from './placeholders';
import { t } from './text';

interface Owner {
  values: () => string[];
  onchange: (html: string) => void;
}

interface Version {
  html: string;
  doc: Node;
}

export class EditedText {
  /** What the desk removed from, or had against, the last text that came in. */
  notes = $state.raw<Problem[]>([]);

  #editor: Editor;
  #transactions = $state(0);
  #count = 0;
  #opened: Version;
  #current: Version;
  #owner: Owner;

  constructor(element: HTMLElement, html: string, owner: Owner) {
    this.#owner = owner;
    this.#editor = new Editor({
      element,
      extensions: [...extensions, placeholders(owner.values)],
      // The content security policy forbids style elements.
      injectCSS: false,
      // Stars and underscores are text in a consent form.
      enableInputRules: ['bulletList', 'orderedList'],
      enablePasteRules: false,
      editorProps: {
        handleDOMEvents: {
          paste: (_, event) => this.#receive(event, event.clipboardData) || this.#receiveUnlisted(event),
          drop: (view, event) => {
            if (view.dragging || !view.editable) return false;
            const target = view.posAtCoords({ left: event.clientX, top: event.clientY });
            if (target) this.#editor.commands.setTextSelection(target.pos);
            return this.#receive(event, event.dataTransfer);
          },
        },
      },
      onTransaction: () => this.#redraw(),
      onUpdate: () => this.#changed(),
    });
    this.#opened = this.#current = this.#open(html);
  }

  /** Whoever reads this in markup is drawn again after each transaction. */
  get editor() {
    void this.#transactions;
    return this.#editor;
  }

  get html() {
    return this.#current.html;
  }

  /** Takes the owner's text. Another than the editor's own starts afresh, so that undo cannot bring a foreign text back. */
  show(html: string) {
    if (html === this.html) return;
    const { schema } = this.#editor;
    if (parseHtml(html, schema).eq(parseHtml(this.html, schema))) this.#current = { ...this.#current, html };
    else this.#opened = this.#current = this.#open(html);
  }

  /** Replaces the text by HTML source, as one step that can be undone. */
  async replace(source: string) {
    const { html, notes } = await call('convert_text', { text: source, from: 'html' });
    const { view, schema, state } = this.#editor;
    const earlier = this.html;
    const doc = parseHtml(html, schema);
    this.notes = notes;
    this.#current = { html, doc };
    view.dispatch(state.tr.replaceWith(0, state.doc.content.size, doc.content));
    if (this.html === html && html !== earlier) this.#owner.onchange(html);
  }

  /** Puts what the desk made of something in place of the selection. */
  async insert(converting: Promise<Prose>) {
    const opened = this.#opened;
    const { html, notes } = await converting.catch((error) => ({ html: '', notes: problemsOf(error) }));
    if (this.#editor.isDestroyed || opened !== this.#opened) return;
    this.notes = notes;
    if (!html) return;
    const { view, schema, state } = this.#editor;
    const { content } = parseHtml(html, schema);
    // Paragraphs at either end join the text around them; a heading, list, box or table stays whole.
    const open = (block: Node | null) => Number(block?.type.name === 'paragraph');
    const start = state.selection.$from.parent.content.size > 0 ? open(content.firstChild) : 0;
    view.dispatch(state.tr.replaceSelection(new Slice(content, start, open(content.lastChild))).scrollIntoView());
    view.focus();
  }

  #open(html: string): Version {
    const { view, schema, state } = this.#editor;
    const doc = parseHtml(html, schema);
    view.updateState(EditorState.create({ doc, plugins: state.plugins }));
    this.notes = [];
    this.#redraw();
    return { html, doc };
  }

  #redraw() {
    // Losing the focus is a transaction too, and can happen while Svelte draws.
    queueMicrotask(() => (this.#transactions = ++this.#count));
  }

  #changed() {
    const { doc } = this.#editor.state;
    const before = this.#current;
    if (doc.eq(before.doc)) return;
    this.#current = doc.eq(this.#opened.doc) ? this.#opened : { doc, html: writeHtml(before.html, before.doc, doc) };
    if (this.html !== before.html) this.#owner.onchange(this.html);
  }

  /** WebKitGTK lists nothing for a copied picture, but hands it over when asked. */
  #receiveUnlisted(event: ClipboardEvent) {
    if (!this.#editor.isEditable || event.clipboardData?.types.length !== 0) return false;
    event.preventDefault();
    const picture = navigator.clipboard.read().then(([item]) => item?.getType('image/png'));
    void picture.then(
      (file) => file && this.insert(call('embed_picture', {}, file)),
      () => toast(t('paste.unreadable'), 'bad'),
    );
    return true;
  }

  /** Markup and pictures go to the desk before the editor sees them. Plain text needs no cleaning. */
  #receive(event: Event, data: DataTransfer | null) {
    const text = data?.getData('text/html');
    const file = data?.files[0];
    if (!this.#editor.isEditable || !(text || file)) return false;
    event.preventDefault();
    // Word adds a picture of the copied text, and a browser adds markup to a copied picture.
    const isPicture = file && !(text && parseHtml(text, this.#editor.schema).textContent.trim());
    void this.insert(
      isPicture ? call('embed_picture', {}, file) : call('convert_text', { text: text ?? '', from: 'clipboard' }),
    );
    return true;
  }
}
