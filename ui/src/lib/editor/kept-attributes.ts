// Attributes that the editor carries along as they were written, so that it loses nothing it has no button for.

export type KeptAttributes = Record<string, string>;

const NAMES = ['align', 'class', 'data-list', 'dir', 'lang', 'style', 'width'];

export function keptAttributesOf(element: Element): KeptAttributes {
  const attributes = [...element.attributes].filter(({ name }) => NAMES.includes(name));
  return Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
}

/** Without the style rules and Quill classes that `unwanted` matches, and with one more rule if given. */
export function restyled(kept: KeptAttributes, unwanted: RegExp, rule = ''): KeptAttributes {
  const wanted = (part: string) => part.trim() !== '' && !unwanted.test(part.trim());
  const style = [...(kept.style ?? '').split(';').filter(wanted), rule]
    .filter(Boolean)
    .map((part) => part.trim())
    .join('; ');
  const classes = (kept.class ?? '').split(' ').filter(wanted).join(' ');
  return Object.fromEntries(Object.entries({ ...kept, style, class: classes }).filter(([, value]) => value !== ''));
}

export function alignmentOf(kept: KeptAttributes): string | undefined {
  return /(?:text-align\s*:\s*|ql-align-)(\w+)/.exec(`${kept.style} ${kept.class}`)?.[1] ?? kept.align;
}
