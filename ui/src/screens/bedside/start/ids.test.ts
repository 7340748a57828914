import { expect, test, vi } from 'vitest';
import { idsForFound, idsForKnown, idsForOtherStudy, underOtherType } from './ids';

vi.mock('$lib/i18n', () => ({}));

const study = (mainIdType: string, ...names: string[]) => ({
  mainIdType,
  idTypes: names.map((name) => ({ name, label: {} })),
});
const ids = { Case: ['79', '7'], Pseudonym: 'a' };
const mainId = { type: 'Pseudonym', value: 'a' };

test('a known person’s new form carries no earlier case number, whichever type comes first', () => {
  const hospital = study('Pseudonym', 'Case', 'Pseudonym');
  expect(idsForKnown(hospital, ids)).toEqual({ Pseudonym: 'a' });
  expect(idsForKnown(hospital, { Case: '7' })).toEqual({ Case: '7' });
  expect(idsForKnown(hospital, {})).toEqual({});
});

test('a case number goes on the form only if it was typed whole', () => {
  expect(idsForFound({ ids, mainId }, '7')).toEqual({ Case: '7', Pseudonym: 'a' });
  expect(idsForFound({ ids, mainId }, '9')).toEqual({ Pseudonym: 'a' });
});

test('an alias gives way to the main id', () => {
  expect(idsForFound({ ids: { Pseudonym: ['b', 'a'] }, mainId }, 'b')).toEqual({ Pseudonym: 'a' });
});

test('in a conflict no main id is guessed', () => {
  const mixed = { ids: { Case: '7', Pseudonym: ['a', 'Bea'] }, mainId: null };
  expect(idsForFound(mixed, '7')).toEqual({ Case: '7' });
  expect(idsForFound(mixed, 'be')).toEqual({ Pseudonym: 'Bea' });
});

test('a case number does not become another study’s pseudonym', () => {
  const [both, single] = [study('Pseudonym', 'Pseudonym', 'Case'), study('Pseudonym', 'Pseudonym')];
  expect(idsForOtherStudy({ Case: '7' }, both, single)).toEqual({});
  expect(idsForOtherStudy({ Case: '7', Pseudonym: 'a' }, both, single)).toEqual({ Pseudonym: 'a' });
  expect(idsForOtherStudy({ Pseudonym: 'a' }, single, study('MPI', 'MPI'))).toEqual({ MPI: 'a' });
});

test('a case number in the field of the pseudonym is noticed', () => {
  expect(underOtherType({ Pseudonym: '7 ' }, [ids])).toEqual({ type: 'Case', value: '7' });
  expect(underOtherType({ Pseudonym: 'b', Case: '7' }, [ids])).toBeUndefined();
});
