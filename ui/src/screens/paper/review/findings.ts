// What the nurse has to put right, the most pressing first.

import type { DraftView, FormView, PaperAnswer, PaperCheck } from '$lib/api';
import { pick } from '$lib/i18n';
import { lacksGuardian } from '../../bedside/signing/guardian';
import { t } from '../text';

export interface Finding {
  text: string;
  /** The id of the element that shows it. */
  anchor: string;
}

export const anchorOf = (kind: string, name = '') => `paper-${kind}-${encodeURIComponent(name)}`;

/** On a withdrawal or objection, most boxes are meant to stay empty. */
export const isUnanswered = (form: FormView, { read, doubt }: PaperAnswer) =>
  form.kind === 'CONSENT' && !read && !doubt;

/** By what was read and not by what was entered since, so that no row moves away under a finger. */
export function inOrderOfUrgency(form: FormView, check: PaperCheck) {
  const rows = form.modules.flatMap((module) => {
    const answer = check.answers[module.name];
    return answer ? [{ module, answer }] : [];
  });
  const rank = ({ answer }: (typeof rows)[number]) => {
    if (answer.doubt) return answer.doubt === 'pageMissing' ? 3 : 0;
    return isUnanswered(form, answer) ? 1 : 2;
  };
  return rows.toSorted((one, other) => rank(one) - rank(other));
}

export function findingsOf(form: FormView, view: DraftView, check: PaperCheck, areIdsRefused: boolean): Finding[] {
  const pages = (key: 'missing' | 'repeated', numbers: number[]) =>
    numbers.length > 0
      ? [{ text: t(`finding.${key}`, { count: numbers.length, pages: numbers.join(', ') }), anchor: anchorOf('pages') }]
      : [];
  const signatures = view.signers.flatMap(({ role, label, awaited, signature }) => {
    const field = check.signatures[role];
    const isNeeded = awaited || signature || form.signers.some((signer) => signer.role === role && signer.required);
    if (!field || field.signed || field.doubt === 'pageMissing' || !isNeeded) return [];
    return [
      {
        text: t(field.doubt ? 'finding.signature' : 'finding.unsigned', { role: pick(label) }),
        anchor: anchorOf('signature', role),
      },
    ];
  });
  const answers = inOrderOfUrgency(form, check).flatMap(({ module: { name, label }, answer }) => {
    const anchor = anchorOf('module', name);
    if (answer.doubt && answer.doubt !== 'pageMissing' && !answer.entered)
      return [{ text: t('finding.doubt', { label }), anchor }];
    return isUnanswered(form, answer) && !answer.corrected
      ? [{ text: t('finding.unanswered', { label }), anchor }]
      : [];
  });
  // While an answer is open, a yes that depends on it contradicts nothing.
  const isSettled = Object.values(check.answers).every(({ entered }) => entered);
  const contradictions = view.contentProblems
    .filter(({ code }) => isSettled && code.startsWith('yes_'))
    .map(({ text, place }) => ({ text: pick(text), anchor: anchorOf('module', place?.name) }));

  const ids = check.ids.some(({ value }) => value) ? [] : [{ text: t('finding.ids'), anchor: anchorOf('ids') }];
  const isMixedUp = areIdsRefused || view.contentProblems.some(({ code }) => code === 'id_conflict');
  const conflict = isMixedUp ? [{ text: t('finding.conflict'), anchor: anchorOf('ids') }] : [];
  const guardian = lacksGuardian(view) ? [{ text: t('finding.guardian'), anchor: anchorOf('guardian') }] : [];
  return [
    ...conflict,
    ...pages('missing', check.missingPages),
    ...pages('repeated', check.repeatedPages),
    ...guardian,
    ...signatures,
    ...answers,
    ...contradictions,
    ...(isMixedUp ? [] : ids),
  ];
}
