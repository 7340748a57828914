import { describe, expect, test } from 'vitest';
import { catalogue, formatDay, formatMoment, pick } from './i18n';

const files = import.meta.glob('../../../assets/translations/*/ui/*.json', { eager: true, import: 'default' });
const names = [...new Set(Object.keys(files).map((path) => path.split('/').at(-1)))];

describe.each(names)('%s', (name) => {
  const gaps = (language) =>
    Object.fromEntries(
      Object.entries(files[`../../../assets/translations/${language}/ui/${name}`]).map(([key, phrase]) => [
        key,
        [...new Set(phrase.match(/\{\w+\}/g))].sort(),
      ]),
    );

  test('has the same keys and placeholders in German and English', () => {
    expect(gaps('de')).toEqual(gaps('en'));
  });
});

const t = catalogue({
  en: { hello: 'Hello {name}', pages: '{count} pages', 'pages.one': 'One page' },
  de: { hello: 'Hallo {name}', pages: '{count} Seiten', 'pages.one': 'Eine Seite' },
});

test('a fact is inserted as typed', () => {
  expect(t('hello', { name: '$& {name}' }, 'de-AT')).toBe('Hallo $& {name}');
});

test('a count of one takes the singular', () => {
  expect([0, 1, 2].map((count) => t('pages', { count }, 'en'))).toEqual(['0 pages', 'One page', '2 pages']);
});

test('a label falls back to English, then to any language', () => {
  expect(pick({ de: 'Ja', en: 'Yes' }, 'tr')).toBe('Yes');
  expect(pick({ tr: 'Evet' }, 'de')).toBe('Evet');
});

test('an instant shows the day and time of its own offset', () => {
  expect(formatDay('2028-02-29T23:30:00-11:00', 'de')).toBe('29.02.2028');
  expect(formatMoment('2026-03-02T00:30:00+01:00', 'en')).toBe('2026-03-02, 00:30');
});
