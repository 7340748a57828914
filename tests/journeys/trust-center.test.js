// CENTER=medplum runs the first journey against the real server in ../shared in place of the double.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { startCenter } from '../doubles/index.js';
import { ADMIN, binary, cdesk, cdeskJson, logIn, openChromium, openWindow } from '../support/index.js';
import { pdfText, root, scratch, storeWith } from '../support/index.js';

const DEMO = join(root, 'assets/demo/study.json');

/** The center runs in this process, so a command that talks to it must not block. */
function online(store, ...words) {
  const env = { ...process.env, CDESK_STORE: store, CDESK_USER: ADMIN.name, CDESK_PASSWORD: ADMIN.password };
  return promisify(execFile)(binary('cdesk'), words, { env });
}

const consent = (Pseudonym, more) => ({
  template: 'Demo;Consent;1.0',
  ids: { Pseudonym },
  answers: { 'Data use': 'ACCEPTED', Recontact: 'ACCEPTED' },
  signatures: [{ role: 'participant', name: 'Erika Beispiel', signedAt: '2025-03-02' }],
  consentDate: '2025-03-02',
  ...more,
});

const withdrawal = (Pseudonym) => ({
  template: 'Demo;Withdrawal;1.0',
  ids: { Pseudonym },
  answers: { 'Withdraw data use': 'WITHDRAWN' },
});

function record(store, ...entries) {
  const file = join(scratch(), 'documents.jsonl');
  writeFileSync(file, entries.map((entry) => JSON.stringify(entry)).join('\n'));
  cdesk(store, 'record', file);
}

async function centerFor(t, kind, state) {
  const center = await startCenter(kind, state);
  t.after(center.stop);
  return center;
}

test('a tablet fetches the published study, sends by itself, and shows a withdrawal made elsewhere', async (t) => {
  const center = await centerFor(t, process.env.CENTER ?? 'fhir');
  const [office, tablet] = [storeWith(DEMO), storeWith()];
  await online(office, 'target', 'add', 'Treuhand', '--kind', 'fhir', '--url', center.url, '--domain', 'Demo');
  await online(office, 'target', 'publish', 'Treuhand');
  center.state.authorization = 'Bearer right';

  const app = await openWindow(t, { store: tablet });
  await logIn(app);
  await app.open('Trust center');
  await app.see('No target yet');
  await app.click('Add a target');
  await app.fill('Name', 'Treuhand');
  await app.fill('The study’s short name', 'Demo');
  await app.fill('Address', center.url);
  await app.select('Login', 'Bearer token');
  await app.fill('Token', 'wrong');
  await app.click('Test connection');
  await app.see('The server refuses the login');
  await app.fill('Token', 'right');
  await app.click('Test connection');
  await app.see('The connection works');
  await app.look('target-form');
  await app.click('Save');
  await app.see('Everything has arrived');
  await app.click('Study');
  await app.see(/Fetched by this device\s+\d{4}/);
  await app.look('target-study');

  // Nobody presses anything: the consent leaves by itself, although its first answer is lost.
  center.state.troubles = [['^POST$', 'drop after']];
  record(tablet, consent('HZ-0172'));
  await app.see('1 done');
  assert.equal((await center.all('Consent')).length, 1);

  center.state.authorization = undefined;
  record(office, withdrawal('HZ-0172'));
  await online(office, 'send', 'Treuhand');
  await app.click('Done');
  await app.click('HZ-0172');
  await app.see('Delivered');
  await app.look('document-delivered');
  await app.click('What is allowed');
  await app.see('The trust center holds a no from this person');
  await app.see(/Withdrawn, valid from \S+ Source: Treuhand, as of/);
  await app.look('withdrawn-elsewhere');
  const [status] = cdeskJson(tablet, 'status', '--domain', 'Demo', '--id', 'Pseudonym=HZ-0172', '--policy', 'Use data');
  assert.deepEqual([status.status, status.source.target], ['DECLINED', 'Treuhand']);
  await app.open('Home');
  await app.see('last fetched from “Treuhand”');
  await app.look('home-fetched');
});

test('a withdrawal that gICS does not take stays in sight until its hand-over is recorded', async (t) => {
  const center = await centerFor(t, 'gics', { troubles: [['addConsent', 422]] });
  const store = storeWith(DEMO);
  record(store, consent('HZ-0172'), consent('HZ-0173'), consent('HZ-0174', { language: 'en' }), withdrawal('HZ-0173'));
  cdesk(store, 'target', 'add', 'Treuhand', '--kind', 'gics', '--url', center.url, '--domain', 'Demo');
  const app = await openWindow(t, { store });
  await logIn(app);
  await app.open('Trust center');
  await app.see('1 withdrawal open');
  await app.look('targets');
  await app.click('A withdrawal has not reached “Treuhand”.');
  await app.see('1 done');
  await app.see('The server rejected it (HTTP 422): Trouble 422');
  await app.look('outbox');

  await app.click('Hand over');
  const pdf = join(scratch(), 'withdrawal.pdf');
  await app.clickAndChoose('Save the PDF', pdf);
  await app.see('withdrawal.pdf');
  assert.match(pdfText(pdf), /HZ-0173/);
  await app.fill('To whom, and how', 'By courier to the front desk');
  await app.look('hand-over');
  await app.click('Record the hand-over');
  await app.see('2 documents need your help');
  assert.doesNotMatch(await app.text(), /A withdrawal has not reached/);
  await app.click('Send now');
  await app.see('A document needs your help');
  assert.equal(center.state.documents.length, 2);
});

test('an encrypted export goes from one desk to another, on accessible screens', async (t) => {
  const [tablet, office, stick] = [storeWith(DEMO), storeWith(), scratch()];
  record(tablet, consent('HZ-0172'), withdrawal('HZ-0172'));
  const giver = await openChromium(t, { store: tablet });
  await logIn(giver);
  await giver.open('Export');
  await giver.click('Only what is new');
  await giver.click('Encrypted file');
  await giver.fill('The trust center’s public key', cdesk(office, 'key').trim());
  await giver.clickAndChoose('Choose a folder and export', stick);
  await giver.see('Documents: 2');
  await giver.checkAccessibility();
  await giver.look('export-encrypted');

  cdesk(tablet, 'target', 'add', 'Stick', '--kind', 'folder', '--url', join(stick, 'missing'), '--domain', 'Demo');
  await giver.click('A withdrawal has not reached');
  await giver.see('Nothing gets through');
  await giver.checkAccessibility();
  await giver.open('Trust center');
  await giver.click('Add a target');
  await giver.select('Login', 'OAuth2 client (Keycloak)');
  await giver.click('Certificates, proxy and more');
  await giver.checkAccessibility();

  const receiver = await openWindow(t, { store: office });
  await logIn(receiver);
  await receiver.open('Export');
  await receiver.click('Take in an export');
  await receiver.chooseFile(join(stick, readdirSync(stick)[0]));
  await receiver.see(/New documents\s+2/);
  await receiver.click('Show the key');
  await receiver.look('export-receiving');
  await receiver.click('Take it in');
  await receiver.see('The export is taken in');
  assert.equal(cdeskJson(office, 'list', 'documents').length, 2);
});
