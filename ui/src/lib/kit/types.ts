import type { LucideProps } from '@lucide/svelte';
import type { Component } from 'svelte';

/** `import Check from '@lucide/svelte/icons/check'` */
export type Icon = Component<LucideProps>;

export type Tone = 'neutral' | 'accent' | 'good' | 'warn' | 'bad';

export interface Choice<T> {
  value: T;
  label: string;
  icon?: Icon;
  disabled?: boolean;
}
