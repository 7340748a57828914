import { expect, test } from 'vitest';
import { property, withProperty } from './properties';

test('changing one property keeps the spelling and order of the others', () => {
  expect(withProperty('a = 1;b=2;c=x=y;', 'b', '3;4')).toBe('a = 1;b=34;c=x=y');
  expect(withProperty('a = 1;b=2', 'a', null)).toBe('b=2');
});

test('of a repeated key the last counts', () => {
  expect(property('a=1; a=2', 'a')).toBe('2');
});
