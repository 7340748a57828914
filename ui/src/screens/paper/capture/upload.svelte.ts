// Hands files and photos to the desk, one after the other. What it refuses never costs the pages that it took.

import { call, problemsOf, type Problem } from '$lib/api';

/** Refusals of a page that may still be attached, to be entered by hand. */
const UNREAD = [
  'no_page_found',
  'code_illegible',
  'code_newer',
  'form_differs',
  'page_of_other_copy',
  'page_of_participants_copy',
];

export class PageUpload {
  busy = $state(false);
  problems = $state.raw<Problem[]>([]);
  /** The drafts that the last files went to. */
  drafts = $state.raw<string[]>([]);
  /** Files that could be attached to the draft unread. */
  unread = $state.raw<File[]>([]);

  /** Without a draft, each form in a file finds or starts its own. */
  constructor(readonly draft?: string) {}

  async take(files: File[], draft = this.draft, byHand = false) {
    this.busy = true;
    this.problems = [];
    this.unread = [];
    const drafts: string[] = [];
    for (const file of files) {
      const order = { fileName: file.name };
      const taking = draft ? call('add_pages', { ...order, draft, byHand }, file) : call('sort_pages', order, file);
      const taken = await taking.catch((error: unknown) => ({ drafts: [], leftOut: problemsOf(error) }));
      drafts.push(...taken.drafts.map(({ id }) => id));
      this.problems = [...this.problems, ...taken.leftOut];
      if (draft && taken.leftOut.some(({ code }) => UNREAD.includes(code))) this.unread = [...this.unread, file];
      if (taken.leftOut.some(({ code }) => code === 'cancelled')) break;
    }
    if (drafts.length > 0 || !draft) this.drafts = drafts.filter((id, index) => drafts.indexOf(id) === index);
    this.busy = false;
    return drafts[0];
  }
}
