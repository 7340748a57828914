import type { Labelled } from './api';
import { pick } from './i18n';

/** For a `Select`. */
export function optionsOf(items: Labelled[]) {
  return items.map(({ name, label }) => ({ value: name, label: pick(label) }));
}
