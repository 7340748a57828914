import type { DocumentRow } from '$lib/door';
import { pick } from '$lib/i18n';
import { idsText } from '$lib/ids';
import { t } from './text';

/** The title and lead of a page that shows one document. */
export function heading(row: DocumentRow | undefined) {
  if (!row) return { title: t('document') };
  const lead = `${pick(row.label)} · ${t('version', { kind: pick(row.kindLabel), version: row.version })}`;
  return { title: idsText(row.ids), lead };
}
