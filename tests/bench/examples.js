// Paper reading and data release have programs of their own, which print their baselines.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cdesk, cdeskJson } from '../support/cdesk.js';
import { binary, root } from '../support/places.js';
import { medians, missed, timed, timesAsMuch } from './report.js';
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

/**
 * The demo study with an access rule and a collection policy, and a document with two ids for each patient of the data.
 * One in five says no, and one in five consents only after their data was collected.
 */
function storeIn(folder) {
  const [store, study, documents] = ['store', 'study.json', 'documents.jsonl'].map((name) => join(folder, name));
  const demo = JSON.parse(readFileSync(join(root, 'assets/demo/study.json'), 'utf8'));
  demo.study.policies.find(({ key }) => key.includes(';Use data;')).access = [{ actors: ['Group/research'] }];
  demo.study.domain.dataDates = { policies: [{ policy: 'Use data', collection: ['Collect data'] }] };
  writeFileSync(study, JSON.stringify(demo));
  const signedAt = (number) => (number % 5 === 1 ? '2026-03-03T10:15:00+01:00' : '2026-02-02T10:15:00+01:00');
  const document = (_, number) =>
    JSON.stringify({
      template: 'Demo;Consent;1.0',
      ids: { Pseudonym: `psn-${number}`, 'Case number': `case-${number}` },
      answers: { 'Data use': number % 5 === 0 ? 'DECLINED' : 'ACCEPTED', Recontact: 'DECLINED' },
      signatures: ['participant', 'physician'].map((role) => ({
        role,
        name: 'Erika Beispiel',
        signedAt: signedAt(number),
      })),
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
  const parse = () => 1000 * /parsing: ([\d.]+) s/.exec(run('release_speed', folder, scaled(1000), PATIENTS))[1];
  const systems = ['Pseudonym=https://example.org/pseudonym', 'Case number=https://example.org/case'];
  const stored = ['--domain', 'Demo', '--at', '2026-04-01', ...systems.flatMap((system) => ['--system', system])];
  const scope = ['--scope', 'actor/Group/research'];
  const releases = [
    { name: 'with Consents from a file', words: [...scope, '--consents', join(folder, 'consents.ndjson')] },
    { name: '--policy with dates, two ids and --at', words: ['--policy', 'Use data', ...stored], hasDates: true },
    { name: '--scope with dates, two ids and --at', words: [...scope, ...stored], hasDates: true },
  ];
  const output = join(folder, 'output');

  async function time({ words, hasDates }) {
    rmSync(output, { recursive: true, force: true });
    spawnSync('sync');
    let report;
    const ms = await timed(() => (report = cdeskJson(store, 'release', ...words, '-o', output, join(folder, 'data'))));
    assert.equal(Math.round(report.people.kept / report.people.withheld), 4);
    const outside = report.reasons.find(({ reason }) => reason === 'outsideCollection');
    assert.equal(outside && Math.round(PATIENTS / outside.people), hasDates && 5);
    return ms;
  }

  const sides = [parse, ...releases.map((release) => () => time(release))];
  const [parsing, ...times] = await medians(sides, { rounds: 5, warming: 0 });
  for (const [index, { name }] of releases.entries()) {
    timesAsMuch(`cdesk release ${name}, to parsing`, times[index], parsing, 1);
  }
}
