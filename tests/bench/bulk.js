// Recording and exporting, at two sizes.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openDesk } from './desk.js';
import { timesAsMuch } from './report.js';
import { entriesFile, scaled, storeWithForms } from './stores.js';

const [SMALL, LARGE] = [10_000, 100_000].map(scaled);

/** Each job has a new process, and a disk with nothing left to write. */
async function job(t, store, name, input) {
  const desk = await openDesk(t, store);
  execFileSync('sync');
  const result = await desk.weigh(name, input);
  await desk.close();
  return result;
}

async function recordAndExport(t, count, run) {
  const store = storeWithForms(`bulk-${run}`);
  // At the end, as deleting keeps the disk busy.
  t.after(() => rmSync(dirname(store), { recursive: true }));
  const recorded = await job(t, store, 'record_file', { path: entriesFile(0, count, count) });
  const exported = await job(t, store, 'export_fhir', {
    domain: 'MII',
    mii: '2025',
    folder: join(dirname(store), 'out'),
  });
  assert.deepEqual([recorded.output, exported.output.documents], [count, count]);
  return { Recording: recorded, 'Exporting FHIR': exported };
}

export async function bulk(t) {
  // The baseline is the mean of a run before and one after.
  const runs = [];
  for (const count of [SMALL, LARGE, SMALL]) runs.push(await recordAndExport(t, count, runs.length));
  for (const work of Object.keys(runs[0])) {
    const [before, large, after] = runs.map((run) => run[work]);
    timesAsMuch(`${work}, ${LARGE} against ${SMALL}: time`, large.ms, (before.ms + after.ms) / 2, 11);
    timesAsMuch(`${work}: memory`, large.megabytes, (before.megabytes + after.megabytes) / 2, 1.5, 'MB');
  }
}
