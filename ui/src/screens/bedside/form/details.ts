import type { DraftView, FormView } from '$lib/api';
import { t } from '../text';

/** The date of birth and the fields, each with its label, as a reader would say them. */
export function detailsOf(form: FormView, { birthDate, fields }: DraftView): [string, string][] {
  const born: [string, string][] = form.asksBirthDate ? [[t('birthDate'), birthDate || '–']] : [];
  const filled = form.fields.map(({ name, label, kind, choices }): [string, string] => {
    const value = fields[name]?.trim();
    if (!value) return [label, '–'];
    const chosen = choices.find(([choice]) => choice === value)?.[1];
    return [label, chosen ?? (kind === 'BOOLEAN' ? t(value === 'true' ? 'yes' : 'no') : value)];
  });
  return [...born, ...filled];
}
