import { expect, test } from 'vitest';
import type { Right } from './api';
import { maySaveList } from './rights';

const study = (name: string, ...rights: Right[]) => ({ name, rights });

test('a list can be saved only if every study that it shows may be exported', () => {
  const nursed = study('Heart', 'read', 'export');
  const watched = study('Lung', 'read');
  const written = study('Skin', 'design');
  expect(maySaveList([nursed, written], '')).toBe(true);
  expect(maySaveList([nursed, watched], '')).toBe(false);
  expect(maySaveList([nursed, watched], 'Heart')).toBe(true);
  expect(maySaveList([nursed, watched], 'Lung')).toBe(false);
  expect(maySaveList([], '')).toBe(false);
});
