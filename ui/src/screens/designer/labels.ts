// What to call items on screen, and where they are used.

import type { Domain, Expiration, ItemRef, Module, Policy, Template } from '$lib/api';
import { formatDay, pick, term } from '$lib/i18n';
import { preferences } from '$lib/preferences.svelte';
import type { EditedStudy } from './edited-study.svelte';
import { languagesOf, nameOf, versionOf } from './items';
import { readPeriod, UNITS } from './parts/period';
import { t } from './text';

/** Imported labels are often names like `MDAT_erheben`, which would not wrap. */
export function labelOf(item: Domain | Policy | Module | Template) {
  const name = 'key' in item ? nameOf(item.key) : item.name;
  const label = pick(item.about.label) || name;
  return label.replaceAll('_', ' ');
}

/** With its type and version, as labels may repeat. */
export function captionOf(item: Policy | Module | Template) {
  const kind = 'type' in item ? `${term(`type.${item.type}`)}, ` : '';
  return `${labelOf(item)} (${kind}${versionOf(item.key)})`;
}

export function itemsUsing(study: EditedStudy, { kind, key }: ItemRef): (Module | Template)[] {
  if (kind === 'policy') return study.modules.filter(({ policies }) => policies.some(({ policy }) => policy === key));
  if (kind === 'module') return study.templates.filter(({ modules }) => modules.some(({ module }) => module === key));
  return [];
}

/** Each module or template that uses the item, once, with its versions. */
export function describeUses(study: EditedStudy, item: ItemRef) {
  const usedIn = itemsUsing(study, item);
  const namesakes = (key: string) => usedIn.filter((item) => nameOf(item.key) === nameOf(key));
  const latest = usedIn.filter((item) => namesakes(item.key)[0] === item);
  const versions = (key: string) => namesakes(key).map((item) => versionOf(item.key));
  return latest.map((item) => `${labelOf(item)} (${versions(item.key).join(', ')})`).join('; ') || t('unused');
}

/** Those of the study's templates, for texts that have no language of their own. */
export function studyLanguages(study: EditedStudy, ...texts: object[]) {
  const used = [...study.templates.flatMap(languagesOf), ...texts.flatMap((text) => Object.keys(text))];
  return used.length > 0 ? [...new Set(used)] : [preferences.language];
}

export function describeExpiry({ period, date }: Pick<Expiration, 'period' | 'date'>) {
  const length = readPeriod(period);
  const parts = UNITS.filter((unit) => length[unit]).map((unit) => t(`period.${unit}`, { count: length[unit] }));
  const end = date && t('expiry.before', { day: formatDay(date) });
  return [parts.join(' ') || period, end].filter(Boolean).join(', ');
}
