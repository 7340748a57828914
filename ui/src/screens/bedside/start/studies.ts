import type { StudyRow } from '$lib/api';

const KEY = 'usualStudy';

export const recordable = (studies: StudyRow[]) => studies.filter(({ rights }) => rights.includes('record'));

/** The study last recorded in on this device, else the first with a form in use. */
export function usualStudy(studies: StudyRow[]) {
  const own = recordable(studies);
  const inUse = own.find(({ templates }) => templates.some(({ current }) => current));
  return own.find(({ name }) => name === localStorage.getItem(KEY)) ?? inUse ?? own[0];
}

export const rememberStudy = (name: string) => localStorage.setItem(KEY, name);
