// Where the participant is, and where Back and Next lead.

import { isSettled, pagesOf, soleBox } from '../form/pages';
import { Turn } from '../signing/turn.svelte';
import type { Sitting } from '../sitting.svelte';

export class Way {
  readonly #sitting: Sitting;
  /** The id of a page of the form, `review` or `sign`. */
  at = $state('');
  /** Next was pressed while something here was still open. */
  reminded = $state(false);
  #isCorrecting = false;
  #skipped = $state.raw<string[]>([]);

  readonly pages = $derived.by(() => pagesOf(this.#sitting.form));
  readonly page = $derived(this.pages.find(({ id }) => id === this.at));
  readonly #stops = $derived([...this.pages.map(({ id }) => id), 'review', 'sign']);
  readonly step = $derived(this.#stops.indexOf(this.at) + 1);
  readonly steps = $derived(this.#stops.length);

  /** Who signs next on the participant's side. The physician signs once staff have the device back. */
  readonly signer = $derived.by(() => {
    const open = this.#sitting.view.signers.filter(
      ({ role, signature }) => !signature && !this.#skipped.includes(role),
    );
    const next = open.find(({ role, awaited }) => role !== 'physician' || awaited);
    return next?.role === 'physician' ? undefined : next;
  });
  readonly #role = $derived(this.at === 'sign' ? this.signer?.role : undefined);
  #turn = $state.raw<Turn>();

  readonly isUnanswered = $derived.by(() => {
    const { form, view } = this.#sitting;
    return (this.page?.modules ?? []).some((module) => {
      const state = view.modules[module.name];
      const hasProblem = view.contentProblems.some(
        ({ place }) => place?.kind === 'module' && place.name === module.name,
      );
      return hasProblem || (module.answers.length > 0 && !soleBox(form, module) && !state?.answer);
    });
  });

  constructor(sitting: Sitting) {
    this.#sitting = sitting;
    this.at = this.#stops.includes(sitting.view.page) ? sitting.view.page : 'intro';
    this.#passPen();
  }

  get turn() {
    return this.#turn;
  }

  async next({ anyway = false } = {}) {
    await this.#sitting.saved();
    if (this.#turn) {
      if (await this.#turn.proceed()) this.#passPen();
    } else if (!anyway && (this.at === 'review' ? this.#sitting.view.contentProblems.length > 0 : this.isUnanswered)) {
      this.reminded = true;
    } else {
      this.#go(this.#isCorrecting ? 'review' : this.#stops.slice(this.step).find((id) => this.#isAsked(id)));
    }
  }

  back() {
    this.#skipped = [];
    this.#go(this.#stops.slice(0, this.step - 1).findLast((id) => this.#isAsked(id)));
  }

  /** Goes to a page from the review, to which Next then returns. */
  correct(page: string) {
    this.#go(page);
    this.#isCorrecting = true;
  }

  /** Leaves out a signature that is not needed. */
  async skip() {
    await this.#sitting.change({ kind: 'dropPen' });
    if (this.#role) this.#skipped = [...this.#skipped, this.#role];
    this.#passPen();
  }

  #isAsked(id: string) {
    const page = this.pages.find((page) => page.id === id);
    return !page || !isSettled(page, this.#sitting.form, this.#sitting.view.modules);
  }

  #go(page: string | undefined) {
    if (page === undefined) return;
    [this.at, this.reminded, this.#isCorrecting] = [page, false, false];
    this.#passPen();
    void this.#sitting.change({ kind: 'page', page });
  }

  #passPen() {
    this.#turn = this.#role === undefined ? undefined : new Turn(this.#sitting, this.#role);
  }
}
