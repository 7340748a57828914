// Finish, for a draft of any kind. It stops for a change that was not saved, and once for warnings.

import { call, type SaveEffect } from '$lib/api';
import { Task } from '$lib/work.svelte';
import type { DraftSession } from '../draft-session.svelte';

interface Hooks {
  /** Whether the screen shows something that the desk has refused. */
  isHeld?: () => boolean;
  /** Runs just before the draft is finished. */
  prepare?: () => Promise<unknown>;
  onfinished: () => void;
}

export class Finishing {
  readonly task = new Task();
  /** Set while staff are shown its warnings. */
  warned = $state.raw<SaveEffect>();

  constructor(
    readonly draftSession: DraftSession,
    readonly hooks: Hooks,
  ) {}

  begin() {
    const { draftSession } = this;
    const { failures } = draftSession;
    return this.task.run(async () => {
      await draftSession.settle();
      if (draftSession.failures > failures || draftSession.isGuarded || this.hooks.isHeld?.()) return;
      const effect = draftSession.view.isDecided
        ? await call('preview_effect', { draft: draftSession.draft })
        : undefined;
      if (effect?.warnings.length) this.warned = effect;
      else await this.#finish();
    });
  }

  async confirm() {
    await this.task.run(() => this.#finish());
    this.warned = undefined;
  }

  async #finish() {
    await this.hooks.prepare?.();
    await this.draftSession.run((draft) => call('finish_draft', { draft }));
    this.hooks.onfinished();
  }
}
