import { languageName } from '$lib/i18n';

const COMMON =
  `am ar az bg bn bs ckb cs da de el en es et fa fi fr ga he hi hr hu hy id is it ja ka kk ko ku lt lv mk mt nl no
  pl ps pt pt-BR ro ru sk sl so sq sr sv sw ta tg th ti tr uk ur uz vi zh zh-TW`.split(/\s+/);

export function languageChoices(...also: string[]) {
  const choices = [...new Set([...COMMON, ...also])].map((value) => ({ value, label: languageName(value) }));
  return choices.sort((a, b) => a.label.localeCompare(b.label));
}
