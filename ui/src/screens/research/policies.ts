import type { StudyRow } from '$lib/door';
import { optionsOf } from '$lib/options';

/** By label, since an imported study has dozens in no order. */
export function policyChoices({ policyNames }: StudyRow) {
  const choices = optionsOf(policyNames);
  return choices.sort((a, b) => a.label.localeCompare(b.label));
}
