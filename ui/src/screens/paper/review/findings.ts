// The desk's findings on a paper form, in words and with the place on the screen that each points at.

import type { DraftView, FormView, PaperCheck, PaperFinding } from '$lib/api';
import { pick } from '$lib/i18n';
import { t } from '../text';

export interface Finding {
  text: string;
  /** The id of the element that shows it. */
  anchor: string;
}

export const anchorOf = (kind: string, name = '') => `paper-${kind}-${encodeURIComponent(name)}`;

export function inOrderOfUrgency(form: FormView, check: PaperCheck) {
  return check.answerOrder.flatMap((name) => {
    const module = form.modules.find((module) => module.name === name);
    const answer = check.answers[name];
    return module && answer ? [{ module, answer }] : [];
  });
}

/** Ids that the desk has refused are not in the draft, so it has no finding about them. */
export function findingsOf(form: FormView, check: PaperCheck, areIdsRefused: boolean): Finding[] {
  let { findings } = check;
  if (areIdsRefused) {
    const others = findings.filter(({ kind }) => kind !== 'idConflict' && kind !== 'idsMissing');
    findings = [{ kind: 'idConflict' }, ...others];
  }
  return findings.map((finding) => inWords(form, finding));
}

/** Those whose signature staff have entered although none was found on the pages. */
export function unseenSignatures(view: DraftView, check: PaperCheck) {
  const isUnseen = (role: string) =>
    check.findings.some(
      (finding) =>
        (finding.kind === 'signatureBlank' || finding.kind === 'signatureWithoutField') && finding.role === role,
    );
  return view.signers.filter(({ role, signature }) => signature && isUnseen(role));
}

function inWords(form: FormView, finding: PaperFinding): Finding {
  switch (finding.kind) {
    case 'idConflict':
      return { text: t('finding.conflict'), anchor: anchorOf('ids') };
    case 'idsMissing':
      return { text: t('finding.ids'), anchor: anchorOf('ids') };
    case 'pagesMissing':
    case 'pagesRepeated': {
      const key = finding.kind === 'pagesMissing' ? 'finding.missing' : 'finding.repeated';
      const { pages } = finding;
      return { text: t(key, { count: pages.length, pages: pages.join(', ') }), anchor: anchorOf('pages') };
    }
    case 'guardianMissing':
      return { text: t('finding.guardian'), anchor: anchorOf('guardian') };
    case 'signatureBlank':
    case 'signatureInDoubt': {
      const key = finding.kind === 'signatureBlank' ? 'finding.unsigned' : 'finding.signature';
      return { text: t(key, { role: pick(finding.label) }), anchor: anchorOf('signature', finding.role) };
    }
    case 'signatureWithoutField':
      return { text: t('finding.noField', { role: pick(finding.label) }), anchor: anchorOf('signature', finding.role) };
    case 'answerInDoubt':
    case 'unanswered': {
      const key = finding.kind === 'unanswered' ? 'finding.unanswered' : 'finding.doubt';
      const label = form.modules.find(({ name }) => name === finding.module)?.label ?? finding.module;
      return { text: t(key, { label }), anchor: anchorOf('module', finding.module) };
    }
    case 'contradiction':
      return { text: pick(finding.problem.text), anchor: anchorOf('module', finding.problem.place?.name) };
  }
}
