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
  // Or the allocator would keep the login's 64 MB, and growth within them would not show.
  const desk = await openDesk(t, store, { MIMALLOC_ARENA_MAX_OBJECT_SIZE: '32MiB' });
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
  // Short runs differ by a third on a shared machine, so the baseline is the mean of three before and three after.
  const [around, runs] = [[SMALL, SMALL, SMALL], []];
  for (const count of [...around, LARGE, ...around]) runs.push(await recordAndExport(t, count, runs.length));
  const [large] = runs.splice(around.length, 1);
  for (const work of Object.keys(large)) {
    const mean = (figure) => runs.reduce((sum, run) => sum + run[work][figure], 0) / runs.length;
    timesAsMuch(`${work}, ${LARGE} against ${SMALL}: time`, large[work].ms, mean('ms'), 11);
    timesAsMuch(`${work}: memory`, large[work].megabytes, mean('megabytes'), 1.5, 'MB');
  }
}
