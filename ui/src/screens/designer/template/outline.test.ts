import { expect, test } from 'vitest';
import { move, remove, step } from './outline';

/** `b<a` is the module b, which depends on a. */
const rowsOf = (text) => text.split(' ').map((row) => ({ module: `D;${row[0]};1.0`, parent: row[2] ?? null }));
const textOf = (rows) => rows.map(({ module, parent }) => module[2] + (parent ? `<${parent}` : '')).join(' ');

function after(text, change) {
  const rows = rowsOf(text);
  change(rows, (name) => rows.find((row) => row.module[2] === name));
  return textOf(rows);
}

test.each([
  ['a b<a c', 'a', 'down', 'c a b<a'],
  ['a b<a c', 'c', 'up', 'c a b<a'],
  ['a b<a c', 'b', 'down', 'a b<a c'],
  ['a b<a c', 'c', 'in', 'a b<a c<a'],
  ['a b<a c<a', 'b', 'out', 'a c<a b'],
  ['a b', 'a', 'in', 'a b'],
])('in %s, a key moves %s %s to give %s', (before, name, direction, expected) => {
  expect(after(before, (rows, row) => step(rows, row(name), direction))).toBe(expected);
});

test('a module cannot be dropped on one that depends on it', () => {
  expect(after('a b<a c<b', (rows, row) => move(rows, row('a'), 'inside', row('c')))).toBe('a b<a c<b');
});

test('what depended on a removed module depends on its parent', () => {
  expect(after('a b<a c<b', (rows, row) => remove(rows, row('b')))).toBe('a c<a');
});
