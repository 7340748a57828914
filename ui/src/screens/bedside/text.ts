import de from '$translations/de/ui/bedside.json';
import en from '$translations/en/ui/bedside.json';
import { catalogue } from '$lib/i18n';
import { languages, preferences } from '$lib/preferences.svelte';

export const t = catalogue({ en, de });

/** The language of the app's own words beside a form: the form's, if the app speaks it. */
export function wording(formLanguage: string) {
  return languages.find((language) => language === formLanguage.split('-')[0]) ?? preferences.language;
}

export function say(form: { language: string }, key: Parameters<typeof t>[0], facts?: Parameters<typeof t>[1]) {
  return t(key, facts, wording(form.language));
}
