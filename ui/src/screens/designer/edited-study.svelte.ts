// A study being edited. Screens change its items in place; what differs from the store is saved, and can be undone.

import { call, problemsOf, OperationError } from '$lib/api';
import type { DraftingStep, ItemEdit, ItemRef, Problem, SavedItems, StudyItem } from '$lib/api';
import { snapshotOf, idOf, referenceTo } from './items';
import { StudyItems } from './study-items.svelte';

/** An item's snapshot on either side of a save; absent where it did not exist. */
type Patch = { id: string; before?: string; after?: string }[];

/** An item as the store has it. An edit is sent with the revision that it is based on. */
interface StoredItem {
  target: ItemRef;
  snapshot: string;
  revision: string;
}

const MOST_UNDO_STEPS = 200;

export class EditedStudy extends StudyItems {
  /** How many documents each template has, by its key. */
  documentCounts = $state.raw<Partial<Record<string, number>>>({});
  /** Why the last save failed. */
  problems = $state.raw<Problem[]>([]);
  /** What the desk removed from a text. */
  notes = $state.raw<Problem[]>([]);
  /** Counts the changes of the store, for whatever is fetched from it. */
  storeChanges = $state(0);

  #stored: Record<string, StoredItem> = {};
  #undoStack = $state.raw<Patch[]>([]);
  #redoStack = $state.raw<Patch[]>([]);
  #queue: Promise<unknown> = Promise.resolve();

  /** The items that differ from the store. */
  get pending(): Patch {
    void this.storeChanges;
    const ids = Object.keys({ ...this.#stored, ...this.items });
    const both = ids.map((id) => ({ id, before: this.#stored[id]?.snapshot, after: snapshotOf(this.items[id]) }));
    return both.filter(({ before, after }) => before !== after);
  }

  get canUndo() {
    return this.#undoStack.length > 0 || this.pending.length > 0;
  }

  get canRedo() {
    return this.#redoStack.length > 0 && this.pending.length === 0;
  }

  /** Reads the study afresh. Edits that are not saved stay, and will be refused if their item has changed meanwhile. */
  open = () => this.#enqueue(() => this.#read('unsaved'));
  /** After a conflict: gives up the unsaved edits of the items that someone else has changed. */
  takeTheirs = () => this.#enqueue(() => this.#read('theirs'));
  /** After a conflict: saves over what someone else has changed. */
  keepMine = () => this.#enqueue(() => this.#read('mine').then(() => this.#save()));

  save = () => this.#enqueue(() => this.#save());

  /** For a change that may be refused: it is saved at once, or else taken back. */
  commit = (change: () => unknown) =>
    this.#enqueue(async () => {
      await this.#save();
      change();
      this.#addToHistory(await this.#sendOrDiscard());
    });

  /** Lets the desk draft something. Answers with the item to go on with. */
  takeStep = (step: DraftingStep) =>
    this.#enqueue(async () => {
      await this.#save();
      const saved = await call('take_step', { domain: this.name, step });
      this.#addToHistory(this.#applySaved(saved, []));
      return saved.made;
    });

  delete = (item: ItemRef) =>
    this.#enqueue(async () => {
      await this.#save();
      const id = idOf(item);
      const base = this.#stored[id]?.revision ?? null;
      const wasFinalized = this.items[id]?.item.about.release;
      const edits = [{ target: item, base, content: null }];
      const saved = await call('save_items', { domain: this.name, edits }).catch((error) =>
        this.#reloadOnConflict(error),
      );
      this.#addToHistory(this.#applySaved(saved, []));
      // It could only come back as a draft.
      if (wasFinalized) this.#clearHistory();
    });

  undo = () =>
    this.#enqueue(async () => {
      try {
        await this.#save();
      } catch {
        // An edit that cannot be saved is the one to take back.
        return this.#discard();
      }
      const last = this.#undoStack.at(-1);
      if (!last) return;
      last.forEach(({ id, before }) => this.#restore(id, before));
      await this.#sendOrDiscard();
      this.#undoStack = this.#undoStack.slice(0, -1);
      this.#redoStack = [...this.#redoStack, last];
    });

  redo = () =>
    this.#enqueue(async () => {
      await this.#save();
      const last = this.#redoStack.at(-1);
      if (!last) return;
      last.forEach(({ id, after }) => this.#restore(id, after));
      await this.#sendOrDiscard();
      this.#undoStack = [...this.#undoStack, last];
      this.#redoStack = this.#redoStack.slice(0, -1);
    });

  #enqueue<T>(work: () => Promise<T>) {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** `keep` says which edit stays of an item that was changed both here and in the store. */
  async #read(keep: 'unsaved' | 'mine' | 'theirs') {
    const { items, documents } = await call('open_study', { domain: this.name });
    const unsaved = this.pending;
    const before = this.#stored;
    this.items = {};
    this.#stored = {};
    this.documentCounts = documents;
    this.problems = [];
    items.forEach(({ content, revision }) => this.#setStored(content, revision));
    const isChanged = (id: string) => before[id]?.revision !== this.#stored[id]?.revision;
    if (Object.keys({ ...before, ...this.#stored }).some(isChanged)) this.#clearHistory();
    for (const { id, after } of unsaved) {
      if (keep === 'theirs' && isChanged(id)) continue;
      this.#restore(id, after);
      if (keep === 'unsaved' && before[id]) this.#stored[id] = before[id];
    }
    this.storeChanges++;
  }

  async #save() {
    try {
      this.#addToHistory(await this.#send());
      this.problems = [];
    } catch (error) {
      this.problems = problemsOf(error);
      throw error;
    }
  }

  async #send() {
    const sent = this.pending;
    const edits = sent.flatMap(({ id, after }): ItemEdit[] => {
      const content = after ? (JSON.parse(after) as StudyItem) : null;
      const target = content ? referenceTo(content) : this.#stored[id]?.target;
      return target ? [{ target, base: this.#stored[id]?.revision ?? null, content }] : [];
    });
    if (edits.length === 0) return [];
    const saved = await call('save_items', { domain: this.name, edits });
    return this.#applySaved(saved, sent);
  }

  #sendOrDiscard() {
    return this.#send().catch((error) => {
      this.#discard();
      return this.#reloadOnConflict(error);
    });
  }

  /** With nothing unsaved there is nothing to choose, so the other's edit is shown and the action can be repeated. */
  async #reloadOnConflict(error: unknown): Promise<never> {
    if (error instanceof OperationError && error.has('changed_elsewhere')) await this.#read('theirs');
    throw error;
  }

  /** Takes in what the desk stored, without touching a text that is being typed. Null if undoing would hit another's work. */
  #applySaved({ changed, removed, replaced, notes }: SavedItems, sent: Patch): Patch | null {
    const before = { ...this.#stored };
    let missedAnEdit = false;
    for (const { id, after } of sent) {
      if (after && before[id]) this.#stored[id] = { ...before[id], snapshot: after };
    }
    for (const { content, revision } of changed) {
      const target = referenceTo(content);
      const id = idOf(target);
      const mine = this.items[id];
      const snapshot = sent.find((edit) => edit.id === id)?.after;
      const isTypedIn = snapshotOf(mine) !== (snapshot ?? before[id]?.snapshot);
      missedAnEdit ||= before[id] !== undefined && !replaced.includes(before[id].revision);
      if (mine && snapshot && (isTypedIn || notes.length === 0)) {
        const { created, updated, outdated } = content.item.about;
        Object.assign(mine.item.about, { created, updated, outdated });
        this.#stored[id] = { target, snapshot, revision };
      } else if (!isTypedIn) {
        this.#setStored(content, revision);
      }
    }
    for (const id of removed.map(idOf)) {
      Reflect.deleteProperty(this.#stored, id);
      Reflect.deleteProperty(this.items, id);
    }
    if (notes.length > 0) this.notes = notes;
    this.storeChanges++;
    const ids = Object.keys({ ...before, ...this.#stored });
    const patch = ids.map((id) => ({ id, before: before[id]?.snapshot, after: this.#stored[id]?.snapshot }));
    return missedAnEdit ? null : patch.filter(({ before, after }) => before !== after);
  }

  #setStored(content: StudyItem, revision: string) {
    const target = referenceTo(content);
    this.items[idOf(target)] = content;
    this.#stored[idOf(target)] = { target, snapshot: snapshotOf(content) ?? '', revision };
  }

  #restore(id: string, snapshot?: string) {
    if (snapshot === undefined) {
      Reflect.deleteProperty(this.items, id);
      return;
    }
    const content = JSON.parse(snapshot) as StudyItem;
    const { created = null, updated = null, outdated = {} } = this.items[id]?.item.about ?? {};
    Object.assign(content.item.about, { created, updated, outdated });
    this.items[id] = content;
  }

  #discard() {
    this.pending.forEach(({ id, before }) => this.#restore(id, before));
    this.problems = [];
  }

  #addToHistory(patch: Patch | null) {
    if (!patch) {
      this.#clearHistory();
    } else if (patch.length > 0) {
      this.#undoStack = [...this.#undoStack, patch].slice(-MOST_UNDO_STEPS);
      this.#redoStack = [];
    }
  }

  #clearHistory() {
    this.#undoStack = [];
    this.#redoStack = [];
  }
}
