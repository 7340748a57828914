import { expect, test } from 'vitest';
import { Shutter } from './shutter';

/** A digit is that page, sharp and whole; `~` is a blur and `.` an empty table. */
function taken(film: string) {
  const shutter = new Shutter();
  const fires = (page: string) =>
    shutter.fires(page === '.' ? { sees: 'nothing' } : page === '~' ? { sees: 'blurred' } : { sees: 'ready', page });
  return [...film].filter(fires).join('');
}

test('a page is taken once while it stays in view, through shakes', () => {
  expect(taken('.~11~~~~~1.1~22')).toBe('12');
});

test('a page that was taken away and comes back is taken again', () => {
  expect(taken('11....~1')).toBe('11');
});
