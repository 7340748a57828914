import type { Glimpse } from '$lib/api';

/** For how many glimpses a page has to be gone before it is taken again. */
const GONE = 4;

/** Takes each page once while it stays in view, and again when it comes back, perhaps with a signature added. */
export class Shutter {
  #last?: string;
  #empty = 0;

  fires(glimpse: Glimpse) {
    this.#empty = glimpse.sees === 'nothing' ? this.#empty + 1 : 0;
    if (this.#empty >= GONE) this.#last = undefined;
    if (glimpse.sees !== 'ready' || glimpse.page === this.#last) return false;
    this.#last = glimpse.page;
    return true;
  }
}
