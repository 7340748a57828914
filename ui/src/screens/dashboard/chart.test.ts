import { expect, test } from 'vitest';
import { percent, ticks } from './chart';

test('an axis has round whole numbers that reach the highest value', () => {
  expect([0, 3, 7, 51, 41_000].map(ticks)).toEqual([
    [0, 1],
    [0, 1, 2, 3],
    [0, 2, 4, 6, 8],
    [0, 20, 40, 60],
    [0, 10_000, 20_000, 30_000, 40_000, 50_000],
  ]);
});

test('rounding never turns nearly everyone into everyone, nor a few into nobody', () => {
  expect([0, 1, 500, 999, 1000].map((part) => percent(part, 1000))).toEqual([0, 1, 50, 99, 100]);
});
