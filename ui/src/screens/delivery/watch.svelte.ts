// The sender works by itself, so the screens follow it.

import { call } from '$lib/api';
import { load, type Loading } from '$lib/work.svelte';

const ASK_MS = 2000;

/** The backlog, asked for again and again. That is no activity, so the screen still locks. */
export function watchBacklog() {
  const backlog = load(() => call('show_backlog', {}));
  $effect(() => {
    const timer = setInterval(() => backlog.busy || backlog.reload(), ASK_MS);
    return () => clearInterval(timer);
  });
  return backlog;
}

/** Like `load`, and again whenever the number of open documents changes. */
export function loadWithBacklog<T>(fetch: () => Promise<T>): Loading<T> {
  const backlog = watchBacklog();
  const news = $derived(JSON.stringify(backlog.value));
  return load(() => (void news, fetch()));
}
