// One person's turn to sign: first the name, which the desk checks, then the pen.

import { call, type StaffPassword } from '$lib/api';
import { Task } from '$lib/work.svelte';
import type { Sitting } from '../sitting.svelte';
import type { Point } from './ink';

export class Turn {
  name = $state('');
  renaming = $state(false);
  readonly task = new Task();
  strokes: Point[][] = [];

  constructor(
    readonly sitting: Sitting,
    readonly role: string,
  ) {
    const { pen } = sitting.view;
    if (pen?.role === role) [this.name, this.strokes] = [pen.name, pen.strokes];
  }

  get hasPen() {
    return this.sitting.view.pen?.role === this.role && !this.renaming;
  }

  draw = (strokes: Point[][]) => {
    this.strokes = strokes;
    this.task.problems = [];
    return this.sitting.change({ kind: 'ink', strokes });
  };

  /** Takes the pen, or signs. Says whether the signature is now given. */
  async proceed(staff?: StaffPassword) {
    const { sitting, role, name, strokes, hasPen } = this;
    const { content } = sitting.view;
    const succeeded = await this.task.run(() =>
      sitting.run((draft) =>
        hasPen ? call('sign_draft', { draft, content, strokes, staff }) : call('take_pen', { draft, role, name }),
      ),
    );
    if (succeeded) this.renaming = false;
    return succeeded && hasPen;
  }
}
