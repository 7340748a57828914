import type { StudyRow } from './api';

type Study = Pick<StudyRow, 'name' | 'rights'>;

/**
 * Whether to offer saving a list that shows one study, or with no `domain` all that the user may read.
 * The desk leaves out the studies that they may not export, and such a file would pass for the whole list.
 */
export function maySaveList(studies: Study[], domain: string) {
  const shown = studies.filter(({ name, rights }) => rights.includes('read') && (!domain || name === domain));
  return shown.length > 0 && shown.every(({ rights }) => rights.includes('export'));
}
