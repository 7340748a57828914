import type { StudyRow } from '$lib/api';
import { optionsOf } from '$lib/options';

/** By label, since an imported study has dozens in no order. */
export function policyChoices({ policyNames }: StudyRow) {
  const choices = optionsOf(policyNames);
  return choices.sort((a, b) => a.label.localeCompare(b.label));
}

export interface CohortQuestion {
  policies: string[];
  /** As the cohort was answered for it. */
  day: string;
}

export function policyLabels(study: StudyRow, names: string[]) {
  const chosen = policyChoices(study).filter(({ value }) => names.includes(value));
  return chosen.map(({ label }) => label).join(' + ');
}
