import { expect, test } from 'vitest';
import { headingOf, isSettled, pagesOf, plainText } from './pages';

const run = (text, strike = false) => ({ kind: 'text', text, style: { strike } });
const words = (text) => (text ? [{ kind: 'paragraph', inlines: [run(text)] }] : []);
const YES_NO = ['ACCEPTED', 'DECLINED'].map((status) => ({ status, class: status }));

const module = (name, title, text, more = {}) => ({
  ...{ name, label: name, title: words(title), text: words(text), shortText: '', answers: [], questions: [] },
  ...more,
});

const form = {
  kind: 'CONSENT',
  label: 'Consent',
  fields: [],
  modules: [
    module('DATA_intro', '1. Data', 'What we store'),
    module('DATA_use', '', 'I agree', { answers: YES_NO, mandatory: true }),
    module('CONTACT_intro', '2. Contact', ''),
    module('CONTACT_ask', '', 'You may write', { answers: YES_NO }),
    module('Rights', '3. Rights', 'You may withdraw'),
  ],
};

test('a text shares its page with its untitled question, and a withdrawal is one page', () => {
  expect(pagesOf(form).map(({ modules }) => modules.length)).toEqual([0, 2, 2, 1]);
  expect(pagesOf({ ...form, kind: 'REVOCATION' }).map(({ modules }) => modules.length)).toEqual([5]);
});

test('a module without a title stands under the title of its text, never under its internal name', () => {
  expect(headingOf(form, form.modules[1])).toBe('1. Data');
  expect(headingOf({ ...form, modules: [form.modules[1]] }, form.modules[1])).toBe('Consent');
});

test('after a mandatory no, no later page is asked', () => {
  const states = { DATA_use: { answer: 'DECLINED' }, CONTACT_ask: { answer: 'DECLINED', follows: 'DATA_use' } };
  expect(pagesOf(form).map((page) => isSettled(page, form, states))).toEqual([false, false, true, true]);
});

test('struck-out words are not read as if they stood', () => {
  expect(plainText([{ kind: 'paragraph', inlines: [run('for '), run('ten', true), run(' five years')] }])).toBe(
    'for five years',
  );
});
