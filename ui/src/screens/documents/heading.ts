import type { DocumentView } from '$lib/api';
import { pick } from '$lib/i18n';
import { t } from './text';

/** The title and lead of a page that shows one document. */
export function heading(view: DocumentView | undefined) {
  if (!view) return { title: t('document') };
  const { row, ids } = view;
  const lead = `${pick(row.label)} · ${t('version', { kind: pick(row.kindLabel), version: row.version })}`;
  return { title: ids.map(([, value]) => value).join(', '), lead };
}
