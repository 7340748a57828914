import { expect, test } from 'vitest';
import { headingOf, plainText } from './pages';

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
  ],
};

test('a module without a title stands under the title of its text, never under its internal name', () => {
  expect(headingOf(form, form.modules[1])).toBe('1. Data');
  expect(headingOf({ ...form, modules: [form.modules[1]] }, form.modules[1])).toBe('Consent');
});

test('struck-out words are not read as if they stood', () => {
  expect(plainText([{ kind: 'paragraph', inlines: [run('for '), run('ten', true), run(' five years')] }])).toBe(
    'for five years',
  );
});
