// Wording. Every function here follows the chosen language when called from markup or `$derived`.

import deTerms from '$translations/de/terms.json';
import enTerms from '$translations/en/terms.json';
import { preferences, type AppLanguage } from './preferences.svelte';

type Facts = Record<string, string | number>;

/**
 * The `t` of a screen folder. `t('key', { name })` fills `{name}`, and takes `key.one` where `count` is 1.
 * A third argument overrides the app's language, as a participant's screen does.
 */
export function catalogue<Key extends string>(phrases: { en: Record<Key, string>; de: Record<NoInfer<Key>, string> }) {
  return (key: Key, facts: Facts = {}, language: string = preferences.language): string => {
    const appLanguage = nearestAppLanguage(language);
    const inLanguage: Partial<Record<string, string>> = phrases[appLanguage];
    const singular = facts.count === 1 ? inLanguage[`${key}.one`] : undefined;
    const phrase = singular ?? inLanguage[key] ?? key;
    return phrase.replace(/\{(\w+)\}/g, (placeholder, name: string) => facts[name]?.toString() ?? placeholder);
  };
}

function nearestAppLanguage(language: string): AppLanguage {
  return language.split('-')[0] === 'de' ? 'de' : 'en';
}

/** The words shared with the core: `term('type.CONSENT')`, `term('answer.ACCEPTED')`, `term('role.witness')`. */
export const term = catalogue({ en: enTerms, de: deTerms });

/** The name of a signer's role; one that a template made up is shown as it is. */
export function roleName(role: string, language?: string): string {
  const key = `role.${role}`;
  return key in enTerms ? term(key as keyof typeof enTerms, {}, language) : role;
}

/** A label in that language, else in any. Never for what someone signs. */
export function pick(texts: Partial<Record<string, string>>, language: string = preferences.language): string {
  return texts[language] ?? texts[nearestAppLanguage(language)] ?? texts.en ?? Object.values(texts)[0] ?? '';
}

/** "German" for `de`. */
export function languageName(tag: string, language: string = preferences.language): string {
  return new Intl.DisplayNames(language, { type: 'language' }).of(tag) ?? tag;
}

/** With the thousands set apart. */
export function formatCount(count: number): string {
  return count.toLocaleString(preferences.language);
}

/** The day that a date or an instant names, spelt as on the forms. The zone of this device never shifts it. */
export function formatDay(written: string, language: string = preferences.language): string {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(written) ?? [];
  if (!year || !month || !day) return written;
  return term('format.day', {}, language).replace('%Y', year).replace('%m', month).replace('%d', day);
}

/** Day and time on the clock where it happened. */
export function formatMoment(written: string, language: string = preferences.language): string {
  return [formatDay(written, language), written.slice(11, 16)].filter(Boolean).join(', ');
}
