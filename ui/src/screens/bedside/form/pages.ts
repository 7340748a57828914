// The tablet's pages, as the desk has cut them, and the words that stand for their modules.

import type { Block, DraftChange, DraftView, FormView, ModuleView, PageView, Place } from '$lib/api';

export interface FormPage extends Omit<PageView, 'modules'> {
  modules: ModuleView[];
}

/** What the pages show and report. A draft fills it, or a preview. */
export interface FormInput {
  view: Pick<DraftView, 'modules' | 'fields' | 'birthDate' | 'frozen' | 'contentProblems'>;
  change: (change: DraftChange) => unknown;
}

export const givesPermission = ({ kind }: Pick<FormView, 'kind'>) => kind === 'CONSENT' || kind === 'CONSENT_OPT_OUT';

export const takesAway = ({ kind }: Pick<FormView, 'kind'>) => kind === 'REVOCATION' || kind === 'OBJECTION';

export const hasDetails = (form: FormView) => form.pages.some(({ kind }) => kind === 'details');

export function pagesOf(form: FormView): FormPage[] {
  return form.pages.map((page) => ({
    ...page,
    modules: form.modules.filter(({ name }) => page.modules.includes(name)),
  }));
}

export function pageAt(place: Place, pages: FormPage[]) {
  if (place.kind === 'module') return pages.find((page) => page.modules.some(({ name }) => name === place.name));
  if (place.kind === 'field' || place.name === 'birthDate') return pages.find((page) => page.kind === 'details');
  return place.name === 'answers' ? pages[0] : undefined;
}

/** Its title, or that of the text it stands under. A label that only repeats the internal name is no heading. */
export function headingOf(form: FormView, module: ModuleView) {
  const titled = form.modules.slice(0, form.modules.indexOf(module) + 1).findLast(({ title }) => plainText(title));
  if (titled && (titled === module || titled.answers.length === 0)) return plainText(titled.title);
  return module.label === module.name ? form.label : module.label;
}

const CAPTION_LENGTH = 140;

/** A few words by which a participant knows the module again. */
export function captionOf(module: ModuleView) {
  const words = plainText(module.title) || module.shortText || plainText(module.text) || module.label;
  return words.length > CAPTION_LENGTH ? `${words.slice(0, CAPTION_LENGTH).replace(/\s\S*$/, '')} …` : words;
}

export const plainText = (blocks: Block[]) => paragraphs(blocks).join(' ');

/** Struck-out words are left out, as nothing would show that they are. */
export function paragraphs(blocks: Block[]): string[] {
  return blocks.flatMap((block) => {
    if (block.kind === 'rule') return [];
    if (block.kind === 'list') return block.items.flatMap(paragraphs);
    if (block.kind === 'table') return block.rows.flat().flatMap((cell) => paragraphs(cell.blocks));
    if (block.kind !== 'paragraph') return paragraphs(block.blocks);
    const words = block.inlines.map((inline) => (inline.kind === 'text' && !inline.style.strike ? inline.text : ' '));
    return words.join('').replace(/\s+/g, ' ').trim() || [];
  });
}
