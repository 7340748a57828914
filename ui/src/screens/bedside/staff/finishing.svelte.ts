// Finish, for a draft of any kind. It stops for a change that was not saved, and once for warnings.

import { call, type SaveEffect } from '$lib/api';
import { Task } from '$lib/work.svelte';
import { isDecided } from '../effect/outcome';
import type { Sitting } from '../sitting.svelte';

interface Steps {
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
    readonly sitting: Sitting,
    readonly steps: Steps,
  ) {}

  begin() {
    const { sitting } = this;
    const { failures } = sitting;
    return this.task.run(async () => {
      await sitting.settle();
      if (sitting.failures > failures || sitting.isGuarded || this.steps.isHeld?.()) return;
      const effect = isDecided(sitting.view) ? await call('preview_effect', { draft: sitting.draft }) : undefined;
      if (effect?.warnings.length) this.warned = effect;
      else await this.#finish();
    });
  }

  async confirm() {
    await this.task.run(() => this.#finish());
    this.warned = undefined;
  }

  async #finish() {
    await this.steps.prepare?.();
    await this.sitting.run((draft) => call('finish_draft', { draft }));
    this.steps.onfinished();
  }
}
