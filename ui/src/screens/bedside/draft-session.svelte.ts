// One draft on the screen. Calls go to the desk one after the other, so that it sees touches in their order.

import { call, type DraftChange, type DraftView, type FormView } from '$lib/api';
import { isGuardError } from '$lib/guard';
import { toastFailure } from '$lib/kit';

export class DraftSession {
  view: DraftView;
  form: FormView;
  /** Counts the touches that were not saved. Controls that are ahead of the desk are then drawn anew. */
  failures = $state(0);
  /** A touch would have taken back a signed no, and staff have yet to read why it was put back. */
  isGuarded = $state(false);
  #queue: Promise<unknown> = Promise.resolve();
  #newest: Record<string, unknown> = {};

  constructor(view: DraftView, form: FormView) {
    this.view = $state.raw(view);
    this.form = $state.raw(form);
  }

  static async open(draft: string) {
    return new DraftSession(await call('show_draft', { draft }), await call('show_draft_form', { draft }));
  }

  get draft() {
    return this.view.row.id;
  }

  /** Runs the work after all that came before, and shows the draft that it answers with. */
  run(work: (draft: string) => Promise<DraftView | null>): Promise<void> {
    const done = this.#queue.then(async () => {
      const view = await work(this.draft);
      if (!view) return;
      if (view.language !== this.form.language) this.form = await call('show_draft_form', { draft: this.draft });
      this.view = view;
    });
    this.#queue = done.catch(() => {});
    return done;
  }

  /** Saves a touch. Of those waiting with the same `slot`, such as the keystrokes in a field, only the last is sent. */
  save(work: (draft: string) => Promise<DraftView | null>, slot?: string) {
    if (slot) this.#newest[slot] = work;
    return this.run(async (draft) => (slot && this.#newest[slot] !== work ? null : work(draft))).catch((error) => {
      this.failures++;
      if (isGuardError(error)) this.isGuarded = true;
      else toastFailure(error);
    });
  }

  change = (change: DraftChange) => this.save((draft) => call('change_draft', { draft, change }), slotOf(change));

  /** Waits until every touch so far is saved. */
  saved() {
    return this.#queue;
  }

  /** The same, with the fields that save when they are left: not every webview leaves one for a tap on a button. */
  settle() {
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    return this.saved();
  }
}

function slotOf(change: DraftChange) {
  if (change.kind === 'field') return `field:${change.name}`;
  return ['birthDate', 'ink', 'page'].includes(change.kind) ? change.kind : undefined;
}
