// What the selects of a template offer.

import type { Answer, TemplateType } from '$lib/api';
import { term } from '$lib/i18n';

const TYPES: TemplateType[] = ['CONSENT', 'REVOCATION', 'REFUSAL', 'CONSENT_OPT_OUT', 'OBJECTION'];
export const typeChoices = () => TYPES.map((value) => ({ value, label: term(`type.${value}`) }));

/** Shown first; the others are behind "More". */
export const USUAL_ANSWERS: Record<TemplateType, Answer[]> = {
  CONSENT: ['ACCEPTED', 'DECLINED'],
  REVOCATION: ['WITHDRAWN'],
  REFUSAL: ['REFUSED'],
  CONSENT_OPT_OUT: ['ACCEPTED_OPT_OUT', 'OBJECTED'],
  OBJECTION: ['OBJECTED'],
};

export const ANSWERS: Answer[] = [
  ...new Set(Object.values(USUAL_ANSWERS).flat()),
  ...(['UNKNOWN', 'NOT_ASKED', 'NOT_CHOSEN', 'INVALIDATED', 'EXPIRED'] as const),
];

export const ROLES = ['participant', 'assent', 'guardian', 'guardian2', 'physician', 'witness', 'interpreter'];
export const DATE_PATTERNS = [
  'dd.MM.yyyy',
  'dd/MM/yyyy',
  'MM/dd/yyyy',
  'yyyy-MM-dd',
  'MM.yyyy',
  'yyyy',
  'dd.MM.yyyy HH:mm',
  'HH:mm',
];
