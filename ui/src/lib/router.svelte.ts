// Where the user is. It is kept out of the browser's history, so no gesture or key leaves participant mode.

import type { Component } from 'svelte';
import { toasts } from './kit/toasts.svelte';
import type { Icon } from './kit/types';

/** The default export of `screens/NAME/screen.ts`: one screen or several. That file is the whole registration. */
export interface Screen {
  /** The first part of its path. The component gets the rest. */
  name: string;
  component: Component<{ path: string[] }> | Component;
  /** Whether the user may open it. The core checks again. */
  allowed?: () => boolean;
  /** Its entry in the navigation; lower orders come first. */
  navigation?: { order: number; icon: Icon; label: () => string };
  /** `wide` folds the navigation to a rail. `full` removes it and fills the display. */
  layout?: 'wide' | 'full';
}

let path = $state.raw<string[]>(['home']);

export const route = {
  get screen() {
    return path[0];
  },
  get rest() {
    return path.slice(1);
  },
};

/** `go('documents', id)` opens the screen `documents` with the path `[id]`. */
export function go(screen: string, ...rest: string[]) {
  const next = [screen, ...rest];
  if (JSON.stringify(next) !== JSON.stringify(path)) toasts.moveOn();
  path = next;
}
