// Where the participant is, and where Back and Next lead.

import { pagesOf } from '../form/pages';
import { SigningTurn } from '../signing/turn.svelte';
import type { DraftSession } from '../draft-session.svelte';

export class Steps {
  readonly #draftSession: DraftSession;
  /** The id of a page of the form, `review` or `sign`. */
  at = $state('');
  /** Next was pressed while something here was still open. */
  reminded = $state(false);
  /** The participant came here from the review, to which Next then returns. */
  #isCorrecting = false;
  #skippedSigners = $state.raw<string[]>([]);

  readonly pages = $derived.by(() => pagesOf(this.#draftSession.form));
  readonly page = $derived(this.pages.find(({ id }) => id === this.at));
  readonly #ids = $derived([...this.pages.map(({ id }) => id), 'review', 'sign']);
  /** Of the present step, from 1. */
  readonly number = $derived(this.#ids.indexOf(this.at) + 1);
  readonly count = $derived(this.#ids.length);

  /** Who signs next while the participant holds the device. */
  readonly signer = $derived.by(() => {
    const { signers, participantModeSigners } = this.#draftSession.view;
    const next = participantModeSigners.find((role) => !this.#skippedSigners.includes(role));
    return signers.find(({ role }) => role === next);
  });
  readonly #role = $derived(this.at === 'sign' ? this.signer?.role : undefined);
  #turn = $state.raw<SigningTurn>();

  readonly isUnanswered = $derived.by(() => this.#draftSession.view.unansweredPages.includes(this.at));

  constructor(draftSession: DraftSession) {
    this.#draftSession = draftSession;
    this.at = this.#ids.includes(draftSession.view.page) ? draftSession.view.page : 'intro';
    this.#passPen();
  }

  get turn() {
    return this.#turn;
  }

  async next({ anyway = false } = {}) {
    await this.#draftSession.saved();
    if (this.#turn) {
      if (await this.#turn.proceed()) this.#passPen();
    } else if (!anyway && this.#hasSomethingOpen()) {
      this.reminded = true;
    } else {
      this.#go(this.#isCorrecting ? 'review' : this.#ids.slice(this.number).find((id) => this.#isAsked(id)));
    }
  }

  back() {
    this.#skippedSigners = [];
    this.#go(this.#ids.slice(0, this.number - 1).findLast((id) => this.#isAsked(id)));
  }

  /** Goes to a page from the review, to which Next then returns. */
  correct(page: string) {
    this.#go(page);
    this.#isCorrecting = true;
  }

  /** Leaves out a signature that is not needed. */
  async skip() {
    await this.#draftSession.change({ kind: 'dropPen' });
    if (this.#role) this.#skippedSigners = [...this.#skippedSigners, this.#role];
    this.#passPen();
  }

  #hasSomethingOpen() {
    return this.at === 'review' ? this.#draftSession.view.contentProblems.length > 0 : this.isUnanswered;
  }

  #isAsked(id: string) {
    return !this.#draftSession.view.skippedPages.includes(id);
  }

  #go(page: string | undefined) {
    if (page === undefined) return;
    this.at = page;
    this.reminded = false;
    this.#isCorrecting = false;
    this.#passPen();
    void this.#draftSession.change({ kind: 'page', page });
  }

  #passPen() {
    this.#turn = this.#role === undefined ? undefined : new SigningTurn(this.#draftSession, this.#role);
  }
}
