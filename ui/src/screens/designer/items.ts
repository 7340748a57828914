// Reading the items of a study.

import type { About, ItemRef, Module, Policy, StudyItem, Template } from '$lib/api';

export type Texts = About['label'];
type Keyed = Policy | Module | Template;

export const idOf = ({ kind, key }: ItemRef) => `${kind} ${key}`;
export const nameOf = (key: string) => key.split(';')[1] ?? key;
export const versionOf = (key: string) => key.split(';')[2] ?? '';

export function referenceTo(content: StudyItem): ItemRef {
  return { kind: content.kind, key: content.kind === 'domain' ? content.item.name : content.item.key };
}

/** The item as JSON, without what only the desk writes. */
export function snapshotOf(content?: StudyItem) {
  const about = { ...content?.item.about, created: null, updated: null, outdated: {} };
  return content && JSON.stringify({ kind: content.kind, item: { ...content.item, about } });
}

const { compare } = new Intl.Collator('en', { numeric: true });

/** The highest version first. */
export function byName(a: Keyed, b: Keyed) {
  return compare(nameOf(a.key), nameOf(b.key)) || compare(versionOf(b.key), versionOf(a.key));
}

/** The lower versions of an item, the highest first. */
export function earlierVersions<T extends Keyed>(item: T, sorted: T[]) {
  return sorted.filter((other) => nameOf(other.key) === nameOf(item.key) && byName(item, other) < 0);
}

export function laterVersions<T extends Keyed>(item: T, sorted: T[]) {
  return sorted.filter((other) => nameOf(other.key) === nameOf(item.key) && byName(item, other) > 0);
}

export const languagesOf = (template: Template) => [...new Set([template.language, ...template.translations])];

/** Sets a text, or takes it out when it is emptied. */
export function setText(texts: Texts, language: string, text: string) {
  if (text) texts[language] = text;
  else Reflect.deleteProperty(texts, language);
}

export function toggle<T>(list: T[], entry: T, on: boolean) {
  return [...list.filter((other) => other !== entry), ...(on ? [entry] : [])];
}
