import { t } from '../kit/text';
import type { Problem } from './types';

/** Why the core did not carry out an operation: every problem at once. */
export class OperationError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map((problem) => problem.code).join(', '));
  }

  has(code: string) {
    return this.problems.some((problem) => problem.code === code);
  }
}

/** Whatever was thrown, as problems that can be shown. */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof Object && 'problems' in error) return error.problems as Problem[];
  const facts = { cause: error instanceof Error ? error.message : String(error) };
  const text = { de: t('unexpected', facts, 'de'), en: t('unexpected', facts, 'en') };
  return [{ code: 'unexpected', place: null, text }];
}
