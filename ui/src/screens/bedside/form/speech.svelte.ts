// Reading aloud, where the device has a voice of its own. A voice on the network would send the text away.

import type { FormView } from '$lib/api';
import { paragraphs, type FormPage } from './pages';

const synthesis = 'speechSynthesis' in globalThis ? speechSynthesis : undefined;
let voices = $state.raw(synthesis?.getVoices() ?? []);
let speaking = $state(false);
synthesis?.addEventListener('voiceschanged', () => (voices = synthesis.getVoices()));

const primary = (language: string) => language.split(/[-_]/)[0];

export const speech = {
  get speaking() {
    return speaking;
  },

  voiceFor: (language: string) =>
    voices.find((voice) => voice.localService && primary(voice.lang) === primary(language)),

  start(language: string, passages: string[]) {
    const voice = speech.voiceFor(language);
    if (!voice || passages.length === 0) return;
    // One utterance a paragraph, because some engines stop in the middle of a long one.
    const utterances = passages.map((text) =>
      Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang }),
    );
    for (const event of ['end', 'error']) utterances.at(-1)?.addEventListener(event, () => (speaking = false));
    speaking = true;
    utterances.forEach((utterance) => synthesis?.speak(utterance));
  },

  stop() {
    synthesis?.cancel();
    speaking = false;
  },
};

export function passagesOf(form: FormView, page: FormPage) {
  const opening = page.kind === 'intro' ? paragraphs([...form.title, ...form.header]) : [];
  const modules = page.modules.flatMap(({ title, shortText, text, questions }) => [
    ...paragraphs(title),
    shortText,
    ...paragraphs(text),
    ...questions.flatMap((question) => [question.text, ...question.choices]),
  ]);
  return [...opening, ...modules].filter(Boolean);
}
