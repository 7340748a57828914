import { expect, test } from 'vitest';
import { idsByType, idsOf, idsText, idWithType, mainFirst } from './ids';

const ids = { Pseudonym: 'P-1', case: ['7', '9'] };

test('several values of one type become an id each, and come back as a list', () => {
  expect(idsOf(ids)).toEqual([
    { type: 'Pseudonym', value: 'P-1' },
    { type: 'case', value: '7' },
    { type: 'case', value: '9' },
  ]);
  expect(idsByType(idsOf(ids))).toEqual(ids);
});

test('ids read the same by type and as a list', () => {
  expect(idsText(ids)).toBe('P-1, 7, 9');
  expect(idsText(idsOf(ids))).toBe('P-1, 7, 9');
});

test('the main type comes first, wherever it stands', () => {
  expect(idsText(mainFirst(ids, 'case'))).toBe('7, 9, P-1');
});

test('an id type that the study no longer has is shown by its name', () => {
  const types = [{ name: 'case', label: { de: 'Fall', en: 'Fall' } }];
  expect(idsOf(ids).map((id) => idWithType(id, types))).toEqual(['Pseudonym P-1', 'Fall 7', 'Fall 9']);
});
