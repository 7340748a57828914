// `make bench [PARTS="…"]`: measures each target beside its baseline. docs/performance.md gives the method.

import { cpus, totalmem } from 'node:os';
import { bulk } from './bulk.js';
import { paper, release } from './examples.js';
import { forms } from './forms.js';
import { login } from './login.js';
import { cohort, screens, status } from './registry.js';
import { missed } from './report.js';
import { search } from './search.js';

// Those that write gigabytes come last, as the disk is busy for a while after them.
const PARTS = { forms, status, cohort, search, login, screens, paper, release, bulk };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(' ')}`);
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`);
for (const name of chosen) {
  console.log(`\n${name}`);
  const cleanups = [];
  try {
    await PARTS[name]({ name: `bench ${name}`, after: (cleanup) => cleanups.push(cleanup) });
  } catch (error) {
    console.error(error);
    missed.push(`${name} failed`);
  }
  for (const cleanup of cleanups.reverse()) await cleanup();
}
console.log(missed.length > 0 ? `\nMissed: ${missed.join('; ')}` : '\nEvery target of these parts is met.');
process.exitCode = missed.length > 0 ? 1 : 0;
