// `node tests/soak/delivery.js medplum|fhir|gics` sends DOCUMENTS (1000) documents through every kind of trouble while
// `cdesk send` is killed at random moments. SEED chooses the troubles, and CDESK the binary.

import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startCenter } from '../doubles/index.js';
import { binary, newStore, root, scratch } from '../support/places.js';

const [kind, size] = [process.argv[2], Number(process.env.DOCUMENTS ?? 1000)];
const program = process.env.CDESK ?? binary('cdesk');
const env = { ...process.env, CDESK_STORE: newStore(), CDESK_USER: 'admin', CDESK_PASSWORD: 'long enough' };
const cdesk = async (...words) => (await promisify(execFile)(program, words, { env, maxBuffer: 1 << 30 })).stdout;

let seed = Number(process.env.SEED ?? 1);
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

const TROUBLES = ['drop', 'drop after', 'stall', 'stall after', 401, 413, 429, 500, 'login', 'kill', 'kill', 'kill'];
// In a small run each still comes once.
const rate = Math.max(0.04, Math.min(0.4, TROUBLES.length / size));
const met = {};
let [sender, turn] = [undefined, 0];

function chance() {
  if (random() > rate) return undefined;
  const trouble = TROUBLES[turn++ % TROUBLES.length];
  met[trouble] = (met[trouble] ?? 0) + 1;
  if (trouble !== 'kill') return trouble;
  const doomed = sender;
  setTimeout(() => doomed.kill('SIGKILL'), random() * 30);
  return undefined;
}

const center = await startCenter(kind, { chance });
const isWithdrawal = (number) => kind !== 'gics' && number % 10 === 9;
const person = (number) => `p-${isWithdrawal(number) ? number - 1 : number}`;
const signatures = [{ role: 'participant', name: 'Erika Beispiel', signedAt: '2026-03-02T10:15:00+01:00' }];
const entries = Array.from({ length: size }, (_, number) => ({
  ids: { Pseudonym: person(number) },
  ...(isWithdrawal(number)
    ? { template: 'Demo;Withdrawal;1.0', answers: { 'Withdraw data use': 'WITHDRAWN' } }
    : { template: 'Demo;Consent;1.0', answers: { 'Data use': 'ACCEPTED' }, signatures }),
}));
const file = join(scratch(), 'documents.jsonl');
writeFileSync(file, entries.map((entry) => JSON.stringify(entry)).join('\n'));

await cdesk('init');
await cdesk('import', join(root, 'assets/demo/study.json'));
const ids = (await cdesk('record', file)).trim().split('\n');
const target = ['--kind', kind === 'gics' ? 'gics' : 'fhir', '--url', center.url, '--domain', 'Demo', '--timeout', '1'];
await cdesk('target', 'add', 'center', ...target);

/** Our id of each document that the center holds, once for each time that it does. */
async function held() {
  if (kind !== 'gics') return (await center.all('Consent')).map(({ identifier }) => identifier[0].value);
  return center.state.documents.map(({ identifiers }) => ids[Number(identifiers[0].value.slice(2))]);
}

let [runs, killed, done] = [0, 0, []];
for (let status; status !== 0; runs++) {
  assert.ok(runs < size + 100, 'the sender gets nowhere');
  sender = spawn(program, ['send', 'center'], { env, stdio: 'ignore' });
  [status] = await once(sender, 'exit');
  assert.ok([0, 1, null].includes(status), `exit status ${status}`);
  if (status === null) killed++;
  center.state.requests.length = 0;

  // The center is read first, so a document that arrives late cannot hide a receipt that came early.
  const there = new Set(await held());
  done = JSON.parse(await cdesk('target', 'show', 'center', '--done', '--json'));
  assert.deepEqual(
    done.filter(({ id }) => !there.has(id)),
    [],
    'marked as delivered before it was there',
  );
}

assert.equal(done.length, size);
assert.deepEqual((await held()).sort(), [...ids].sort());
if (kind !== 'gics') {
  const persons = (await center.all('Patient')).map(({ identifier }) => identifier[0].value);
  assert.deepEqual(persons.sort(), [...new Set(entries.map(({ ids }) => ids.Pseudonym))].sort());
  for (const type of ['QuestionnaireResponse', 'Provenance']) assert.equal((await center.all(type)).length, size);
}
assert.equal(Object.keys(met).length, new Set(TROUBLES).size, 'too few documents to meet every trouble');
assert.ok(killed > 0);
console.log(`${size} documents arrived exactly once, in ${runs} runs of which ${killed} were killed.`, met);
center.stop();
