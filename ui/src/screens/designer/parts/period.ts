// A period as the core writes it, such as `P1Y6M`, and as three numbers.

export const UNITS = ['years', 'months', 'days'] as const;
export type Length = Record<(typeof UNITS)[number], number>;

const LETTERS = { years: 'Y', months: 'M', days: 'D' };

export function readPeriod(period: string | null): Length {
  const count = (letter: string) => Number(new RegExp(`(\\d+)${letter}`).exec(period ?? '')?.[1] ?? 0);
  return { years: count('Y'), months: count('M'), days: count('D') };
}

export function writePeriod(length: Length): string | null {
  const parts = UNITS.filter((unit) => length[unit] > 0).map((unit) => `${length[unit]}${LETTERS[unit]}`);
  return parts.length > 0 ? `P${parts.join('')}` : null;
}
