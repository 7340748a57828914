// The ids that are typed from the paper. Half an id may be somebody else's, so one is saved when its field is left.

import { call, problemsOf, type PaperId, type Problem } from '$lib/api';
import type { DraftSession } from '../../bedside/draft-session.svelte';

export class IdInput {
  /** What is typed and not saved, by type. */
  typed = $state<Record<string, string>>({});
  /** Why the desk has refused that. */
  conflict = $state.raw<Problem>();

  constructor(readonly draftSession: DraftSession) {}

  valueOf({ name, value }: PaperId) {
    return this.typed[name] ?? value;
  }

  save() {
    return this.draftSession.save(async (draft) => {
      const sent = { ...this.typed };
      if (Object.keys(sent).length === 0) return null;
      const known = this.draftSession.view.check?.ids ?? [];
      const ids = Object.fromEntries(known.map((id) => [id.name, this.valueOf(id)]));
      try {
        const view = await call('identify_draft', { draft, ids });
        this.draftSession.view = view;
        this.#forget(sent);
        return view;
      } catch (error) {
        const conflict = problemsOf(error).find(({ code }) => code === 'id_conflict');
        if (conflict) {
          this.conflict = conflict;
          return null;
        }
        this.#forget(sent);
        throw error;
      }
    });
  }

  /** The fields show the saved ids again, but for what was typed meanwhile. */
  #forget(sent: Record<string, string>) {
    this.typed = Object.fromEntries(Object.entries(this.typed).filter(([name, value]) => sent[name] !== value));
    this.conflict = undefined;
  }
}
