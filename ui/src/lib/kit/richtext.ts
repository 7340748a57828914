// A template's styles as CSS. Its colours were chosen for white paper; the theme says how much of them is kept.

import type { Color, TextStyle } from '../api';

export const textColor = (color: Color | null | undefined) =>
  color ? `color-mix(in oklab, ${color} var(--template-ink), white)` : undefined;

export const backgroundColor = (color: Color | null) =>
  color ? `color-mix(in oklab, ${color} var(--template-tint), var(--surface))` : undefined;

/** Points of the printed form, whose text is about 10 pt, so that lengths grow with the text size. */
export const cssLength = (points: number | null | undefined) => (points == null ? undefined : `${points / 10}em`);

export function direction(rtl: boolean | null) {
  if (rtl === null) return undefined;
  return rtl ? 'rtl' : 'ltr';
}

/** The elements that carry a style's meaning to a screen reader, outermost first. */
export function semanticTags(style: TextStyle): string[] {
  const script = style.script && { sub: 'sub', super: 'sup' }[style.script];
  const wanted = [style.bold && 'strong', style.italic && 'em', style.underline && 'u', style.strike && 's', script];
  return wanted.filter((tag) => typeof tag === 'string');
}
