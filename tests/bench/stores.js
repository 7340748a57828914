// Stores of synthetic paper documents on the MII forms. They are kept in target/bench until the schema or this file changes.

import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cdesk, cdeskJson, storeWith } from '../support/cdesk.js';
import { root, scratch } from '../support/places.js';
import { openDesk } from './desk.js';

export const shared = (path) => join(root, '../shared', path);
export const MII = shared('data/gics/exports/mii-broad-consent-1.6.d.json');
const WITHDRAWAL = shared('data/gics/repackaged/mii-partial-withdrawal-1.6.d.json');
export const CONSENT = 'MII;Patienteneinwilligung MII;1.6.d';
/** On the disk that holds the build: /tmp may be memory, where nothing waits for a disk. */
export const WORK = join(process.env.CARGO_TARGET_DIR ?? join(root, 'target'), 'bench');

/** For a trial: `CDESK_BENCH_SCALE=0.1` makes every store a tenth of its size. */
export const scaled = (count) => Math.ceil(count * Number(process.env.CDESK_BENCH_SCALE ?? 1));

const [FIRST_DAY, LAST_DAY] = [Date.UTC(2019, 0, 1), Date.UTC(2026, 0, 1)];
const BATCH = 50_000;

const dice = (...seed) => createHash('sha256').update(seed.join()).digest();
/** In no order, as a trust center's are. */
export const pseudonym = (person) => `psn-${dice('id', person).toString('hex', 0, 6)}`;
export const isWithdrawal = (number) => number % 25 === 24;

let templates;

/**
 * Six in ten say yes to all, and one in twenty no to all. The others say no to each further question three times in ten.
 * A withdrawal is whole, or of one or two modules.
 */
export function entry(number, count) {
  templates ??= cdeskJson(storeWith(MII, WITHDRAWAL), 'list', 'templates');
  const [roll, template] = [dice('entry', number), templates[Number(isWithdrawal(number))]];
  const asked = template.modules.filter(({ answers }) => answers.length > 0);
  const answer = (index) => {
    const isYes = roll[0] < 154 || (roll[0] < 243 && (index === 0 || roll[8 + index] >= 77));
    if (!isWithdrawal(number)) return isYes ? 'ACCEPTED' : 'DECLINED';
    return roll[0] < 128 || [roll[1], roll[2]].some((pick) => pick % asked.length === index)
      ? 'WITHDRAWN'
      : 'NOT_CHOSEN';
  };
  const earlier = roll.readUInt32LE(4) % Math.max(number, 1);
  const person = !isWithdrawal(number) ? number : earlier - Number(isWithdrawal(earlier));
  const signedAt = new Date(FIRST_DAY + Math.floor(((LAST_DAY - FIRST_DAY) * number) / count)).toISOString();
  return {
    template: template.key,
    ids: { Pseudonym: pseudonym(person) },
    consentDate: signedAt,
    answers: Object.fromEntries(asked.map(({ name }, index) => [name, answer(index)])),
    signatures: template.signers.map(({ role }) => ({
      role,
      name: 'Erika Beispiel',
      place: 'Beispielstadt',
      signedAt,
    })),
  };
}

/** A file with the documents from `first` up to `end`, of `count` in all. */
export function entriesFile(first, end, count) {
  const path = join(scratch(), 'documents.jsonl');
  for (let from = first; from < end; from += 1000) {
    const numbers = Array.from({ length: Math.min(1000, end - from) }, (_, index) => from + index);
    appendFileSync(path, numbers.map((number) => `${JSON.stringify(entry(number, count))}\n`).join(''));
  }
  return path;
}

/** An empty folder of that name in target/bench. */
export function workFolder(name) {
  const folder = join(WORK, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** A new store with the MII's consent and withdrawal, and no documents. */
export function storeWithForms(name) {
  const store = join(workFolder(name), 'store');
  cdesk(store, 'init');
  cdesk(store, 'import', MII, WITHDRAWAL, '--release');
  return store;
}

/** No document is checked, which makes the worklist as long as it can be. One person in 500 has an alias. */
export async function registry(t, count) {
  const migrations = join(root, 'crates/store/migrations');
  const recipe = [new URL(import.meta.url), ...readdirSync(migrations).map((name) => join(migrations, name))];
  const stamp = dice(...recipe.map((path) => readFileSync(path, 'utf8'))).toString('hex');
  const [name, done] = [`registry-${count}`, join(WORK, `registry-${count}`, 'filled')];
  if (existsSync(done) && readFileSync(done, 'utf8') === stamp) return join(WORK, name, 'store');

  const [store, start] = [storeWithForms(name), performance.now()];
  const desk = await openDesk(t, store);
  await desk.run('change_device', { device: { idleMinutes: 0 } });
  for (let first = 0; first < count; first += BATCH) {
    const path = entriesFile(first, Math.min(first + BATCH, count), count);
    await desk.run('record_file', { path });
    rmSync(path);
    if (count > BATCH) console.error(`  filling: ${Math.min(first + BATCH, count)} of ${count}`);
  }
  for (let person = 0; person + 1 < count; person += 500) {
    const [main, alias] = [person, person + 1].map((each) => ({ type: 'Pseudonym', value: pseudonym(each) }));
    await desk.run('add_alias', { domain: 'MII', main, alias });
  }
  await desk.close();
  writeFileSync(done, stamp);
  console.log(`  Filled ${count} documents in ${Math.round((performance.now() - start) / 1000)} s.`);
  return store;
}
