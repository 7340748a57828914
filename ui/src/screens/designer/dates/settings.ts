// Changing a study's settings for the date of the data.

import type { CollectionRule, DataDates, Domain } from '$lib/api';
import type { EditedStudy } from '../edited-study.svelte';
import { nameOf } from '../items';
import { labelOf } from '../labels';

/** A study that has none leaves them out. */
export const datesOf = (domain: Domain): DataDates => domain.dataDates ?? { policies: [], types: [] };

export function changeDates(domain: Domain, change: Partial<DataDates>) {
  domain.dataDates = { ...datesOf(domain), ...change };
}

/** Without a rule, the policy falls back on its preset. */
export function setRule(domain: Domain, policy: string, rule?: CollectionRule) {
  const others = datesOf(domain).policies.filter((other) => other.policy !== policy);
  changeDates(domain, { policies: rule ? [...others, rule] : others });
}

/** Each name once, with the label of its highest version. */
export function policyChoices(study: EditedStudy) {
  const latest = study.policies.filter(
    (policy, index, all) => all.findIndex(({ key }) => nameOf(key) === nameOf(policy.key)) === index,
  );
  return latest.map((policy) => ({ value: nameOf(policy.key), label: labelOf(policy) }));
}

export function policyLabel(study: EditedStudy, name: string) {
  return policyChoices(study).find(({ value }) => value === name)?.label ?? name;
}
