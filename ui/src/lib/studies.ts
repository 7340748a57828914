import type { StudyRow } from './door';
import { pick } from './i18n';

/** For a `Select`. */
export function studyOptions(studies: StudyRow[]) {
  return studies.map(({ name, label }) => ({ value: name, label: pick(label) }));
}
