// Paper reading and data release have programs of their own, which print their baselines.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { binary } from '../support/places.js';
import { missed } from './report.js';
import { MII, scaled, workFolder } from './stores.js';

function run(name, ...words) {
  const { status } = spawnSync(binary(`examples/${name}`), words.map(String), { stdio: 'inherit' });
  if (status !== 0) missed.push(name);
}

export const paper = () => run('paper', process.env.CDESK_BENCH_PAGES ?? scaled(200), 1, MII);

export function release(t) {
  const folder = workFolder('release');
  t.after(() => rmSync(folder, { recursive: true }));
  run('release_speed', folder, scaled(1000), scaled(100_000));
}
