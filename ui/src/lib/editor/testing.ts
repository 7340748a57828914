// For tests: the real editor in jsdom.

import { EditedText } from './edited-text.svelte';

/** Opens a text. `changes` fills with what the editor reports. */
export function open(html: string) {
  const changes: string[] = [];
  const editedText = new EditedText(document.createElement('div'), html, {
    values: () => ['Clinic'],
    onchange: (changed) => changes.push(changed),
  });
  return { editedText, editor: editedText.editor, changes };
}

const MARKER = 'ǂ';

/**
 * Types one letter into each run of text in turn, and deletes one. Gives the results that differ from `html`
 * by anything else, and the number of edits made.
 */
export function oneLetterEdits(html: string) {
  const { editor, changes } = open(html);
  const { doc } = editor.state;
  const wrong: string[] = [];
  let edits = 0;
  const attempt = (edit: typeof editor.state.tr, isRight: (saved: string) => boolean) => {
    editor.view.dispatch(edit);
    const saved = changes.splice(0).join();
    if (!isRight(saved)) wrong.push(saved);
    edits += 1;
    editor.view.dispatch(editor.state.tr.replaceWith(0, editor.state.doc.content.size, doc.content));
    changes.length = 0;
  };
  doc.descendants(({ text }, position) => {
    if (!text) return;
    for (const at of new Set([0, text.length >> 1, text.length])) {
      attempt(
        editor.state.tr.insertText(MARKER, position + at),
        (saved) => saved !== html && saved.replace(MARKER, '') === html,
      );
    }
    const letter = /\p{L}(?=\p{L})/u.exec(text);
    if (!letter) return;
    attempt(editor.state.tr.delete(position + letter.index, position + letter.index + 1), (saved) => {
      const at = html.split('').findIndex((sign, index) => sign !== saved[index]);
      return saved.slice(0, at) + letter[0] + saved.slice(at) === html;
    });
  });
  editor.destroy();
  return { wrong, edits };
}
