import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { go } from '../router.svelte';
import { toast, toasts } from './toasts.svelte';

beforeEach(() => {
  vi.useFakeTimers();
  go('documents', 'first');
});

afterEach(() => {
  toasts.dismiss();
  vi.useRealTimers();
});

test('good news stays when its screen opens again, and goes with another person', () => {
  toast('Added');
  go('documents', 'first');
  expect(toasts.current?.text).toBe('Added');
  go('documents', 'second');
  expect(toasts.current).toBeUndefined();
});

test('bad news waits on its screen, and goes with it once there was time to read it', () => {
  toast('Refused', 'bad');
  vi.advanceTimersByTime(60_000);
  expect(toasts.current).toMatchObject({ text: 'Refused', isEarlier: false });
  go('home');
  expect(toasts.current).toBeUndefined();
});

test('bad news that has only just come is taken along and marked', () => {
  toast('Refused', 'bad');
  go('home');
  go('studies');
  vi.advanceTimersByTime(60_000);
  expect(toasts.current).toMatchObject({ text: 'Refused', isEarlier: true });
  go('home');
  expect(toasts.current).toBeUndefined();
});
