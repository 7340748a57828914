// `Ids` holds a string for a type with one value, and a list for a type with several.

import type { Ids, IdValues, Labelled, ParticipantId } from './api';
import { pick } from './i18n';

/** The values of one type; none if the type is absent. */
export function valuesOf(values: IdValues | undefined): string[] {
  return values === undefined ? [] : [values].flat();
}

/** Each value with its type. */
export function idsOf(ids: Ids): ParticipantId[] {
  return Object.entries(ids).flatMap(([type, values]) => valuesOf(values).map((value) => ({ type, value })));
}

/** Likewise, with those of the main type first. */
export function mainFirst(ids: Ids, mainType: string | undefined): ParticipantId[] {
  const all = idsOf(ids);
  return [...all.filter(({ type }) => type === mainType), ...all.filter(({ type }) => type !== mainType)];
}

/** The reverse of `idsOf`. */
export function idsByType(list: ParticipantId[]): Ids {
  const byType = new Map<string, string[]>();
  for (const { type, value } of list) byType.set(type, [...(byType.get(type) ?? []), value]);
  return Object.fromEntries(
    [...byType].map(([type, values]) => [type, values.length === 1 ? values.join('') : values]),
  );
}

/** "P-1, 7, 9", for a title or a row. */
export function idsText(ids: Ids | ParticipantId[]): string {
  const list = Array.isArray(ids) ? ids : idsOf(ids);
  return list.map(({ value }) => value).join(', ');
}

/** The label of an id type; its name if `types` lacks it. */
export function idTypeLabel(type: string, types: Labelled[] = []): string {
  const known = types.find(({ name }) => name === type);
  return known ? pick(known.label) : type;
}

/** "Case number 7". */
export function idWithType({ type, value }: ParticipantId, types: Labelled[] = []): string {
  return `${idTypeLabel(type, types)} ${value}`;
}

export function isSameId(a: ParticipantId, b: ParticipantId): boolean {
  return a.type === b.type && a.value === b.value;
}
