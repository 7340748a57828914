// The editor shows one pane at a time: a module, or a part of the template that holds some of its properties.

import type { Place } from '$lib/api';

export type Part = 'opening' | 'fields' | 'closing' | 'signers' | 'gaps' | 'languages' | 'related' | 'settings';
export type Pane = Part | { module: string };

const PANE_OF_PROPERTY: Partial<Record<string, Part>> = {
  title: 'opening',
  header: 'opening',
  fields: 'fields',
  footer: 'closing',
  contact: 'closing',
  signers: 'signers',
  gaps: 'gaps',
  languages: 'languages',
  linked: 'related',
};

export function paneAt({ kind, name }: Place): Pane {
  return kind === 'module' ? { module: name } : (PANE_OF_PROPERTY[name] ?? 'settings');
}

export const paneId = (pane: Pane) => (typeof pane === 'string' ? pane : `module ${pane.module}`);
