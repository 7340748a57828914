import type { StudyRow } from '$lib/door';
import { pick } from '$lib/i18n';

/** By label, since an imported study has dozens in no order. */
export function policyChoices({ policyNames }: StudyRow) {
  const choices = policyNames.map(({ name, label }) => ({ value: name, label: pick(label) }));
  return choices.sort((a, b) => a.label.localeCompare(b.label));
}
