// The arithmetic of the charts.

/** Each has a pattern as well as a colour, so that they differ in grey and to every eye. */
export type Pattern = 'solid' | 'hatched' | 'dotted' | 'crossed' | 'pale';

export interface Series {
  label: string;
  pattern: Pattern;
}

export const fill = (pattern: Pattern) => `url(#pattern-${pattern})`;

export const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);

/** Round whole numbers from 0 to at least `highest`, in at most five steps. */
export function ticks(highest: number): number[] {
  const rough = Math.max(highest / 5, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.max(Math.ceil(highest / step), 1) + 1 }, (_, index) => index * step);
}

/** The parts of a stack that are not empty, each with where it starts. */
export function stacked(counts: number[], series: Series[]) {
  const parts = series.map((one, index) => ({ ...one, count: counts[index] ?? 0, start: sum(counts.slice(0, index)) }));
  return parts.filter(({ count }) => count > 0);
}

/** Whole percent, but 0 only for none and 100 only for all. */
export function percent(part: number, whole: number): number {
  if (part === 0) return 0;
  if (part === whole) return 100;
  const rounded = Math.round((part / whole) * 100);
  return Math.min(Math.max(rounded, 1), 99);
}
