// Which ids a new form starts with. An id keeps its type, and an earlier stay's case number stays off the form.

import type { Ids, KnownParticipant, ParticipantId, StudyRow } from '$lib/api';
import { idsOf, idWithType } from '$lib/ids';

/** One value for each type, as in the fields. */
export type TypedIds = Record<string, string>;

/** What New form is opened with: all the ids of a person, or what goes into the fields. */
export interface InitialIds {
  known?: Ids;
  typed?: TypedIds;
  isGuess?: boolean;
}

type Study = Pick<StudyRow, 'idTypes' | 'mainIdType'>;

const asTyped = (ids: ParticipantId[]): TypedIds => Object.fromEntries(ids.map(({ type, value }) => [type, value]));

/** With their types where the study has several, the main type first. */
export function idsWithTypes(study: Study | undefined, ids: Ids) {
  const { idTypes = [], mainIdType } = study ?? {};
  const ordered = idsOf(ids).toSorted((a, b) => Number(b.type === mainIdType) - Number(a.type === mainIdType));
  return ordered.map((id) => (idTypes.length > 1 ? idWithType(id, idTypes) : id.value)).join(' · ');
}

/** The main id. Someone without one needs another, or the form would not be theirs. */
export function idsForKnown(study: Study, known: Ids): TypedIds {
  const all = idsOf(known);
  const main = all.find(({ type }) => type === study.mainIdType);
  return asTyped(main ? [main] : all.slice(0, 1));
}

/** The main id, and another only if just that was typed. Without a main id, the one that the search found. */
export function idsForFound({ ids, mainId }: Pick<KnownParticipant, 'ids' | 'mainId'>, search: string): TypedIds {
  const all = idsOf(ids);
  const exact = all.filter(({ value }) => value === search).slice(0, 1);
  if (mainId) return asTyped([...exact, mainId]);
  const partial = all.filter(({ value }) => value.toLowerCase().includes(search.toLowerCase()));
  return asTyped([...exact, ...partial, ...all].slice(0, 1));
}

/** What of the typed ids means the same in another study. */
export function idsForOtherStudy(typed: TypedIds, from: Study, to: Study): TypedIds {
  const hasOneType = ({ idTypes }: Study) => idTypes.length === 1;
  if (hasOneType(from) && hasOneType(to)) return { [to.mainIdType]: typed[from.mainIdType] ?? '' };
  return Object.fromEntries(Object.entries(typed).filter(([type]) => to.idTypes.some(({ name }) => name === type)));
}

/** A typed value that somebody has as an id of another type. */
export function underOtherType(typed: TypedIds, others: Ids[]): ParticipantId | undefined {
  const isMisplaced = (known: ParticipantId) =>
    typed[known.type]?.trim() !== known.value && Object.values(typed).some((value) => value.trim() === known.value);
  return others.flatMap(idsOf).find(isMisplaced);
}
