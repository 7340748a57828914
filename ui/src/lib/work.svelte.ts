// Waiting for the core: `Task` for what the user does, `load` for what a screen shows.

import { call, problemsOf, type DataOperation, type Input, type Problem } from './api';
import { latestOnly } from './latest-only';
import { session } from './session.svelte';

/** For a `load` that follows a search box. */
export const callLatestOnly = <Name extends DataOperation>(name: Name) =>
  latestOnly((input: Input<Name>) => call(name, input));

export class Task {
  busy = $state(false);
  problems = $state.raw<Problem[]>([]);

  /** Runs the work unless it is already running, so a double tap acts once. Says whether it succeeded. */
  async run(work: () => unknown): Promise<boolean> {
    if (this.busy) return false;
    this.busy = true;
    this.problems = [];
    try {
      await work();
      return true;
    } catch (error) {
      this.problems = problemsOf(error);
      return false;
    } finally {
      this.busy = false;
    }
  }
}

export interface Loading<T> {
  /** The last answer. It stays while a newer one is on its way. */
  readonly value: T | undefined;
  readonly busy: boolean;
  readonly problems: Problem[];
  reload(): void;
}

/** Fetches now, and again when state that `fetch` reads changes or the app is unlocked. Late answers are dropped. */
export function load<T>(fetch: () => Promise<T>): Loading<T> {
  let value = $state.raw<T>();
  let busy = $state(true);
  let problems = $state.raw<Problem[]>([]);
  let reloads = $state(0);

  $effect(() => {
    void reloads;
    if (session.locked) return;
    let isLatest = true;
    busy = true;
    const settle = (answer: T | undefined, found: Problem[]) => {
      if (!isLatest) return;
      value = answer;
      problems = found;
      busy = false;
    };
    fetch().then(
      (answer) => settle(answer, []),
      (error) => settle(undefined, problemsOf(error)),
    );
    return () => (isLatest = false);
  });

  return {
    get value() {
      return value;
    },
    get busy() {
      return busy;
    },
    get problems() {
      return problems;
    },
    reload: () => void reloads++,
  };
}
