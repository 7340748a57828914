// Taking times in turns, and printing each beside its baseline.

import { setTimeout as sleep } from 'node:timers/promises';

export const missed = [];

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of what each side returns. They take turns, and the rounds that warm them up do not count. */
export async function medians(sides, { rounds, warming = 1, rest = 0 }) {
  const results = sides.map(() => []);
  for (let round = 0; round < warming + rounds; round++) {
    for (const [index, side] of sides.entries()) {
      await sleep(rest);
      results[index].push(await side(round));
    }
  }
  return results.map((all) => all.slice(warming).sort((a, b) => a - b)[Math.floor(rounds / 2)]);
}

function written(value, unit) {
  if (unit === 'ms' && value >= 10_000) return written(value / 1000, 's');
  return `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)} ${unit}`;
}

function print(work, figure, remark, isMet) {
  if (isMet === false) missed.push(work);
  const verdict = isMet === undefined ? '' : isMet ? '  met' : '  MISSED';
  console.log(`  ${work.padEnd(64)}${figure.padStart(10)}  ${remark}${verdict}`.trimEnd());
}

/** Without a target, the figure only informs. */
export function timesAsFast(work, ours, baseline, target) {
  const ratio = baseline / ours;
  const remark = `baseline ${written(baseline, 'ms')}, ${ratio.toFixed(2)} times as fast`;
  print(work, written(ours, 'ms'), target ? `${remark} (at least ${target})` : remark, target && ratio >= target);
}

export function timesAsMuch(work, ours, baseline, target, unit = 'ms') {
  const ratio = ours / baseline;
  const remark = `baseline ${written(baseline, unit)}, ${ratio.toFixed(2)} times as much`;
  print(work, written(ours, unit), target ? `${remark} (at most ${target})` : remark, target && ratio <= target);
}

export function alone(work, milliseconds, limit) {
  print(work, written(milliseconds, 'ms'), '', limit && milliseconds <= limit);
}
