// One person's turn to sign: first the name, which the desk checks, then the pen.

import { call, type StaffPassword } from '$lib/api';
import { Task } from '$lib/work.svelte';
import type { DraftSession } from '../draft-session.svelte';
import type { Point } from './ink';

export class SigningTurn {
  name = $state('');
  renaming = $state(false);
  readonly task = new Task();
  strokes: Point[][] = [];

  constructor(
    readonly draftSession: DraftSession,
    readonly role: string,
  ) {
    const { pen } = draftSession.view;
    if (pen?.role === role) {
      this.name = pen.name;
      this.strokes = pen.strokes;
    }
  }

  get hasPen() {
    return this.draftSession.view.pen?.role === this.role && !this.renaming;
  }

  draw = (strokes: Point[][]) => {
    this.strokes = strokes;
    this.task.problems = [];
    return this.draftSession.change({ kind: 'ink', strokes });
  };

  /** Takes the pen, or signs. Says whether the signature is now given. */
  async proceed(staff?: StaffPassword) {
    const { draftSession, role, name, strokes, hasPen } = this;
    const { content } = draftSession.view;
    const succeeded = await this.task.run(() =>
      draftSession.run((draft) =>
        hasPen ? call('sign_draft', { draft, content, strokes, staff }) : call('take_pen', { draft, role, name }),
      ),
    );
    if (succeeded) this.renaming = false;
    return succeeded && hasPen;
  }
}
