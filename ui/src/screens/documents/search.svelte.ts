import type { DocumentQuery, TemplateType } from '$lib/api';

const blank = () => ({ search: '', domain: '', kind: '' as TemplateType | '', qc: '', from: '', to: '' });

/** What the list is narrowed to. An empty value matches everything. */
export class DocumentSearch {
  entered = $state(blank());

  readonly query: DocumentQuery = $derived(
    Object.fromEntries(Object.entries(this.entered).filter(([, value]) => value.trim() !== '')),
  );

  /** Falls back to the first page whenever the query changes. */
  skip = $derived.by(() => {
    void this.query;
    return 0;
  });

  get narrowed() {
    return Object.keys(this.query).length > 0;
  }

  get filtered() {
    return Object.keys(this.query).some((part) => part !== 'search');
  }

  clear() {
    this.entered = blank();
  }
}
