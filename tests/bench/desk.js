// A running desk whose operations are timed from inside.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { ADMIN } from '../support/cdesk.js';
import { binary } from '../support/places.js';

/** Logged in, until `close` or the end of the part `t`. */
export async function openDesk(t, store, env = {}) {
  const child = spawn(binary('examples/stopwatch'), [store], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, ...env },
  });
  const [answers, ended] = [createInterface(child.stdout)[Symbol.asyncIterator](), once(child, 'exit')];
  const desk = {
    /** Gives `{ ms, output }`. The output of a file is its size; the file itself is written to `keep`. */
    async run(name, input = {}, keep = undefined) {
      child.stdin.write(`${JSON.stringify({ name, input, keep })}\n`);
      const answer = JSON.parse((await answers.next()).value);
      if (answer.error) throw new Error(`${name}: ${answer.error}`);
      return answer;
    },
    ms: async (name, input) => (await desk.run(name, input)).ms,
    /** Also empties the store's caches. */
    logIn: () => desk.run('log_in', ADMIN),
    /** With the process's peak memory in MB meanwhile. The login's 64 MB would hide it, so Linux's count is reset. */
    async weigh(name, input) {
      writeFileSync(`/proc/${child.pid}/clear_refs`, '5');
      const answer = await desk.run(name, input);
      const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'));
      return { ...answer, megabytes: kilobytes / 1024 };
    },
    async close() {
      child.stdin.end();
      await ended;
    },
  };
  t.after(desk.close);
  await desk.logIn();
  return desk;
}
