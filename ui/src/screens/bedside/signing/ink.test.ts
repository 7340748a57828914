import { expect, test } from 'vitest';
import { Ink } from './ink';

const finger = (id, more = {}) => ({ id, type: 'touch', size: 20, time: 0, ...more });
const pen = { id: 9, type: 'pen', size: 1, time: 0 };

function write(ink, contact, ...points) {
  ink.down(contact, points[0]);
  points.slice(1).forEach((point) => ink.move(contact, point));
}

test('a short tap is the dot on an i, and a long rest is nothing', () => {
  const ink = new Ink();
  write(ink, finger(1), [800, 250]);
  write(ink, finger(2), [100, 50]);
  ink.up(finger(2, { time: 80 }));
  ink.up(finger(1, { time: 2000 }));
  expect(ink.strokes).toEqual([[[100, 50]]]);
});

test('a touch that spreads into a palm takes its line away', () => {
  const ink = new Ink();
  write(ink, finger(1), [800, 250], [760, 240]);
  expect(ink.strokes).toHaveLength(1);
  ink.move(finger(1, { size: 120 }), [750, 240]);
  ink.up(finger(1));
  expect(ink.strokes).toEqual([]);
});

test('a pen takes over from the hand that slid onto the glass before it', () => {
  const ink = new Ink();
  write(ink, finger(1), [800, 250], [760, 240]);
  write(ink, pen, [10, 10], [90, 90]);
  ink.up(finger(1));
  ink.up(pen);
  expect(ink.strokes.map((points) => points.join(' '))).toEqual(['10,10 90,90']);
});

test('a second finger adds nothing while the first writes', () => {
  const ink = new Ink();
  write(ink, finger(1), [10, 10], [90, 90]);
  write(ink, finger(2), [800, 250], [700, 200]);
  ink.up(finger(1));
  ink.up(finger(2));
  expect(ink.strokes.map((points) => points.join(' '))).toEqual(['10,10 90,90']);
});
