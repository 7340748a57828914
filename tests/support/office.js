// Stores of the demo study with a few documents, for the journeys of the study office.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cdesk, cdeskJson, storeWith } from './cdesk.js';
import { root, scratch } from './places.js';
import { logIn, operate } from './steps.js';

const idsOf = (Pseudonym, cases) => ({ ...(Pseudonym && { Pseudonym }), ...(cases && { 'Case number': cases }) });

const signedOn = (day) => ({
  consentDate: day,
  signatures: [{ role: 'participant', name: 'Erika Beispiel', signedAt: day }],
});

export const consent = (pseudonym, cases, day = '2025-03-02') => ({
  template: 'Demo;Consent;1.0',
  ids: idsOf(pseudonym, cases),
  answers: { 'Data use': 'ACCEPTED', Recontact: 'ACCEPTED' },
  ...signedOn(day),
});

export const withdrawal = (pseudonym, cases, day = '2025-04-07') => ({
  template: 'Demo;Withdrawal;1.0',
  ids: idsOf(pseudonym, cases),
  answers: { 'Withdraw data use': 'WITHDRAWN' },
  ...signedOn(day),
});

export function record(store, ...entries) {
  const file = join(scratch(), 'documents.jsonl');
  writeFileSync(file, entries.map((entry) => JSON.stringify(entry)).join('\n'));
  cdesk(store, 'record', file);
}

export function demoStoreWith(...entries) {
  const store = storeWith(join(root, 'assets/demo/study.json'));
  if (entries.length > 0) record(store, ...entries);
  return store;
}

/** What the command says of using the data, under one id such as `Pseudonym=P-1`. */
export function statusOf(store, id) {
  return cdeskJson(store, 'status', '--domain', 'Demo', '--id', id, '--policy', 'Use data')[0].status;
}

const account = (role) => ({ name: role, password: `the password of ${role}` });

/** As the administrator: one user for each role, named after it. */
export async function addStaff(app, ...roles) {
  for (const role of roles) {
    await operate(app, 'add_user', { ...account(role), fullName: '', roles: { everywhere: [role] } });
  }
}

export async function changeTo(app, role) {
  await app.open('Log out');
  await logIn(app, account(role));
}

/** Waits for words that only the next screen has, then checks that screen. */
export async function check(app, words, name) {
  await app.see(words);
  await app.checkAccessibility();
  if (name) await app.look(name);
}
