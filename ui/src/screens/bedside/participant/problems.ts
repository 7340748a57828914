// What the desk says to staff is not always for the participant's eyes.

import type { Problem } from '$lib/api';
import { t } from '../text';

/** Only staff can put these right, and the first names other people. */
const FOR_STAFF = ['id_conflict', 'clock_behind'];

export const needsStaff = (problems: Problem[]) => problems.some(({ code }) => FOR_STAFF.includes(code));

export function forParticipant(problem: Problem): Problem {
  return needsStaff([problem]) ? { ...problem, place: null, text: { en: t('askStaff') } } : problem;
}
