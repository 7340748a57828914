// Paper reading and data release have programs of their own, which print their baselines.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cdesk, cdeskJson } from '../support/cdesk.js';
import { binary, root } from '../support/places.js';
import { missed, timed, timesAsMuch } from './report.js';
import { MII, scaled, workFolder } from './stores.js';

const PATIENTS = scaled(100_000);

function run(name, ...words) {
  const options = { stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' };
  const { status, stdout } = spawnSync(binary(`examples/${name}`), words.map(String), options);
  console.log(stdout.trimEnd().replace(/^/gm, '  '));
  if (status !== 0) missed.push(name);
  return stdout;
}

export const paper = () => run('paper', process.env.CDESK_BENCH_PAGES ?? scaled(200), 1, MII);

/** The demo study with an access rule, and a document for each patient of the data. One in five says no. */
function storeIn(folder) {
  const [store, study, documents] = ['store', 'study.json', 'documents.jsonl'].map((name) => join(folder, name));
  const demo = JSON.parse(readFileSync(join(root, 'assets/demo/study.json'), 'utf8'));
  demo.study.policies.find(({ key }) => key.includes(';Use data;')).access = [{ actors: ['Group/research'] }];
  writeFileSync(study, JSON.stringify(demo));
  const signedAt = '2026-03-02T10:15:00+01:00';
  const document = (_, number) =>
    JSON.stringify({
      template: 'Demo;Consent;1.0',
      ids: { Pseudonym: `psn-${number}` },
      answers: { 'Data use': number % 5 === 0 ? 'DECLINED' : 'ACCEPTED', Recontact: 'DECLINED' },
      signatures: ['participant', 'physician'].map((role) => ({ role, name: 'Erika Beispiel', signedAt })),
    });
  writeFileSync(documents, Array.from({ length: PATIENTS }, document).join('\n'));
  cdesk(store, 'init');
  cdesk(store, 'import', study);
  cdesk(store, 'record', documents);
  return store;
}

export async function release(t) {
  const folder = workFolder('release');
  t.after(() => rmSync(folder, { recursive: true }));
  const store = storeIn(folder);
  const parsing = 1000 * /parsing: ([\d.]+) s/.exec(run('release_speed', folder, scaled(1000), PATIENTS))[1];
  const data = ['--domain', 'Demo', '--system', 'Pseudonym=https://example.org/pseudonym', join(folder, 'data')];
  for (const [flag, value] of [
    ['--policy', 'Use data'],
    ['--scope', 'actor/Group/research'],
  ]) {
    spawnSync('sync');
    let report;
    const ms = await timed(
      () => (report = cdeskJson(store, 'release', flag, value, '-o', join(folder, flag), ...data)),
    );
    assert.equal(Math.round(report.kept / report.withheld), 4);
    timesAsMuch(`cdesk release ${flag} over the store, against parsing`, ms, parsing, 1);
  }
}
