// How a form is cut into the tablet's pages.

import type { Block, DraftChange, DraftView, FormView, ModuleView, Place } from '$lib/api';

export interface FormPage {
  /** Stored with the draft, to resume there. */
  id: string;
  kind: 'intro' | 'modules' | 'details';
  modules: ModuleView[];
}

/** What the pages show and report. A draft fills it, or a preview. */
export interface Filling {
  view: Pick<DraftView, 'modules' | 'fields' | 'birthDate' | 'frozen' | 'contentProblems'>;
  change: (change: DraftChange) => unknown;
}

export const givesPermission = ({ kind }: Pick<FormView, 'kind'>) => kind === 'CONSENT' || kind === 'CONSENT_OPT_OUT';

export const takesAway = ({ kind }: Pick<FormView, 'kind'>) => kind === 'REVOCATION' || kind === 'OBJECTION';

export const hasDetails = (form: FormView) => form.fields.length > 0 || form.asksBirthDate;

/** A consent is read module by module. Saying no must not take longer, so the other forms are one page. */
export function pagesOf(form: FormView): FormPage[] {
  const details: FormPage[] = hasDetails(form) ? [{ id: 'details', kind: 'details', modules: [] }] : [];
  if (!givesPermission(form)) return [{ id: 'intro', kind: 'intro', modules: form.modules }, ...details];

  const pages: FormPage[] = [{ id: 'intro', kind: 'intro', modules: [] }];
  let modules: ModuleView[] = [];
  for (const [index, module] of form.modules.entries()) {
    modules.push(module);
    const next = form.modules[index + 1];
    if (next && introduces(module, next)) continue;
    pages.push({ id: `module:${module.name}`, kind: 'modules', modules });
    modules = [];
  }
  return [...pages, ...details];
}

/** A mere heading stays with what follows, and a text with the untitled question that refers to it. */
function introduces({ text, shortText, answers, questions }: ModuleView, next: ModuleView) {
  if (answers.length + questions.length > 0) return false;
  return (!plainText(text) && !shortText) || (next.answers.length > 0 && !plainText(next.title));
}

/** Whether an earlier no has settled this page, so that Next passes over it. */
export function isSettled(page: FormPage, form: FormView, states: DraftView['modules']) {
  const last = page.modules.at(-1);
  if (page.kind !== 'modules' || !last) return false;
  const leader = states[last.name]?.follows;
  if (leader) return Boolean(states[leader]?.answer);
  const saidNo = ({ name, answers }: ModuleView) =>
    answers.some((answer) => answer.status === states[name]?.answer && answer.class === 'DECLINED');
  const earlier = form.modules.slice(0, form.modules.indexOf(last));
  return last.answers.length === 0 && earlier.some((module) => module.mandatory && saidNo(module));
}

export function pageAt(place: Place, pages: FormPage[]) {
  if (place.kind === 'module') return pages.find((page) => page.modules.some(({ name }) => name === place.name));
  if (place.kind === 'field' || place.name === 'birthDate') return pages.find((page) => page.kind === 'details');
  return place.name === 'answers' ? pages[0] : undefined;
}

/** The one box of a module that is ticked or left empty. Absent where it takes a decision between answers. */
export function soleBox(form: FormView, { answers }: ModuleView) {
  const marks = givesPermission(form) ? answers : answers.filter(({ status }) => status !== 'NOT_CHOSEN');
  return marks.length === 1 ? marks[0] : undefined;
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
