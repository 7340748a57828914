// The demo study with people in it, for journeys about ids and about what a save does.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ADMIN, cdesk, cdeskJson, storeWith } from './cdesk.js';
import { root, scratch } from './places.js';
import { operate } from './steps.js';

export const CONSENT = 'Demo;Consent;1.0';
export const WITHDRAWAL = 'Demo;Withdrawal;1.0';
const MODULES = ['Data use', 'Data sharing', 'Samples', 'Genetic analysis', 'Recontact', 'Findings'];

function jsonFile(content) {
  const path = join(scratch(), 'file.json');
  writeFileSync(path, JSON.stringify(content));
  return path;
}

/** `change` may alter the study before it is imported. */
export function demoStore(change = () => {}) {
  const file = JSON.parse(readFileSync(join(root, 'assets/demo/study.json'), 'utf8'));
  change(file.study);
  return storeWith(jsonFile(file));
}

export const ids = (pseudonym, caseNumber) => ({ Pseudonym: pseudonym, 'Case number': caseNumber });

export function recordConsent(store, ids, signedAt = '2026-03-02') {
  const answers = Object.fromEntries(MODULES.map((module) => [module, 'ACCEPTED']));
  cdesk(
    store,
    'record',
    jsonFile({ template: CONSENT, ids, answers, signatures: [{ role: 'participant', signedAt }] }),
  );
}

export function recordWithdrawal(store, ids, signedAt) {
  const [answers, signatures] = [{ 'Withdraw data use': 'WITHDRAWN' }, [{ role: 'participant', signedAt }]];
  cdesk(store, 'record', jsonFile({ template: WITHDRAWAL, ids, answers, signatures }));
}

export function permitted(store, pseudonym) {
  const policies = cdeskJson(store, 'status', '--domain', 'Demo', '--id', `Pseudonym=${pseudonym}`);
  return policies.filter(({ status }) => status === 'ACCEPTED').map(({ policy }) => policy);
}

export const documents = (store) => cdeskJson(store, 'list', 'documents');

/** A draft of the consent with one answer to everything, which opens on the whole document. */
export async function answeredDraft(app, ids, medium, answer) {
  const { row } = await operate(app, 'start_draft', { template: CONSENT, ids, medium, language: 'en' });
  const change = (change) => operate(app, 'change_draft', { draft: row.id, change });
  await change({ kind: 'answer', modules: MODULES, answer });
  await change({ kind: 'page', page: 'review' });
  return row.id;
}

/** Leaves Home first, so that it lists a draft that was made behind its back. */
export async function goOnWith(app, id) {
  await app.open('Studies');
  await app.open('Home');
  await app.click(`Go on with ${id}`);
}

export async function signAs(app, name) {
  await app.fill('First and last name', name);
  await app.press('Enter');
  await app.draw('.pad');
  await app.settle();
  await app.click('Confirm signature');
}

export async function takeOver(app) {
  await app.settle();
  await app.click('Staff: take over');
  await app.fill('Staff password', ADMIN.password);
  await app.click('Confirm');
  await app.control('nav button', 'Home');
}

/** On a paper draft, sets the mark of the module at this position. */
export const mark = (app, position, label) => app.page.locator('.mark').nth(position).getByLabel(label).first().click();

/** Waits for the words, checks the screen's accessibility, and names its picture. */
export async function check(app, words, picture) {
  await app.see(words);
  await app.checkAccessibility();
  await app.look(picture);
}
