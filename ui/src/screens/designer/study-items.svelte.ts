import type { StudyItem } from '$lib/api';
import { byName, idOf } from './items';

/** The items of a study, by kind and by key. */
export class StudyItems {
  protected items = $state<Record<string, StudyItem>>({});

  constructor(readonly name: string) {}

  get #all() {
    return Object.values(this.items);
  }

  get domain() {
    const found = this.items[idOf({ kind: 'domain', key: this.name })];
    if (found?.kind !== 'domain') throw new Error('The study is not open');
    return found.item;
  }

  get templates() {
    return this.#all.flatMap((it) => (it.kind === 'template' ? [it.item] : [])).sort(byName);
  }

  get modules() {
    return this.#all.flatMap((it) => (it.kind === 'module' ? [it.item] : [])).sort(byName);
  }

  get policies() {
    return this.#all.flatMap((it) => (it.kind === 'policy' ? [it.item] : [])).sort(byName);
  }

  template(key: string) {
    const found = this.items[idOf({ kind: 'template', key })];
    return found?.kind === 'template' ? found.item : undefined;
  }

  module(key: string) {
    const found = this.items[idOf({ kind: 'module', key })];
    return found?.kind === 'module' ? found.item : undefined;
  }

  policy(key: string) {
    const found = this.items[idOf({ kind: 'policy', key })];
    return found?.kind === 'policy' ? found.item : undefined;
  }
}
