// What this device remembers before anyone logs in. Nothing about a person belongs here.

import { MediaQuery } from 'svelte/reactivity';

export const languages = ['de', 'en'] as const;
export const themes = ['system', 'light', 'dark'] as const;
export type AppLanguage = (typeof languages)[number];
export type Theme = (typeof themes)[number];

function remembered<T extends string>(name: string, choices: readonly T[]): T | undefined {
  return choices.find((choice) => choice === globalThis.localStorage?.getItem(name));
}

class Preferences {
  #language = $state<AppLanguage>(
    remembered('language', languages) ?? (globalThis.navigator?.language.startsWith('de') ? 'de' : 'en'),
  );
  #theme = $state<Theme>(remembered('theme', themes) ?? 'system');
  #borrowed = $state<AppLanguage>();
  #systemIsDark?: MediaQuery;

  get language() {
    return this.#borrowed ?? this.#language;
  }

  /** Speaks a participant's language without remembering it. Returns how to stop. */
  borrowLanguage(language: AppLanguage) {
    this.#borrowed = language;
    return () => (this.#borrowed = undefined);
  }

  set language(language) {
    this.#language = language;
    localStorage.setItem('language', language);
  }

  get theme() {
    return this.#theme;
  }

  set theme(theme) {
    this.#theme = theme;
    localStorage.setItem('theme', theme);
  }

  get dark() {
    this.#systemIsDark ??= new MediaQuery('prefers-color-scheme: dark');
    return this.#theme === 'system' ? this.#systemIsDark.current : this.#theme === 'dark';
  }
}

export const preferences = new Preferences();
