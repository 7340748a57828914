// Each way in the study office by which a no could go.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { startCenter } from '../doubles/index.js';
import { ADMIN, binary, cdesk, cdeskJson, logIn, openChromium, openParticipant, operate } from '../support/index.js';
import { until } from '../support/until.js';
import { addStaff, changeTo, check, consent, demoStoreWith, statusOf, withdrawal } from '../support/office.js';

const YES_RETURNS = /a yes would hold again .*P-1.* Would be allowed: /;
const ASK = 'Only someone who may check documents can do this';

async function openAsNurse(t, store) {
  const app = await openChromium(t, { store });
  await logIn(app);
  await addStaff(app, 'nurse', 'quality');
  await changeTo(app, 'nurse');
  return app;
}

test('a nurse cannot remove the alias that holds a withdrawal, and quality control can with a reason', async (t) => {
  const app = await openAsNurse(t, demoStoreWith(consent('P-1', '4711'), withdrawal('OLD-1')));
  const id = (value) => ({ type: 'Pseudonym', value });
  await operate(app, 'add_alias', { domain: 'Demo', main: id('P-1'), alias: id('OLD-1') });
  await openParticipant(app, 'OLD-1');
  await app.click('Remove the link');
  await app.click('Remove the link');
  await app.see(YES_RETURNS);
  await check(app, ASK, 'guard-nurse');
  await app.click('Leave it as it is');

  await changeTo(app, 'quality');
  await openParticipant(app, 'OLD-1');
  await app.click('Remove the link');
  await check(app, YES_RETURNS, 'guard-alias');
  await app.click('Remove the link anyway');
  await app.see('Give a reason');
  assert.equal(statusOf(app.store, 'Pseudonym=P-1'), 'DECLINED');
  await app.fill('Reason', 'Two different people');
  await app.click('Remove the link anyway');
  await app.see('Use of your treatment data Allowed');
  assert.doesNotMatch(await app.text(), /OLD-1/);
  assert.equal(statusOf(app.store, 'Pseudonym=P-1'), 'ACCEPTED');
});

test('taking back the id that joins a consent to a withdrawal needs the guard', async (t) => {
  const store = demoStoreWith(consent('P-1'), withdrawal(null, '4711'));
  const { id } = cdeskJson(store, 'list', 'documents').find(({ ids }) => ids.Pseudonym);
  cdesk(store, 'attach', id, '--id', 'Case number=4711');
  const app = await openAsNurse(t, store);
  const takeBack = async () => {
    await openParticipant(app, 'P-1');
    await app.click('2025-03-02: Consent');
    await app.click('Add to it');
    await app.click('Take back: Case number: 4711');
    await app.fill('Reason', 'Typing error');
  };
  await takeBack();
  await app.click('Take back');
  await app.see(ASK);
  await app.click('Leave it as it is');
  assert.equal(statusOf(store, 'Pseudonym=P-1'), 'DECLINED');

  await changeTo(app, 'quality');
  await takeBack();
  await check(app, YES_RETURNS, 'guard-id');
  assert.doesNotMatch(await app.text(), /Add scans/);
  await app.click('Take the id back anyway');
  await until('the id to go', async () => !(await app.text()).includes('4711'));
  assert.equal(statusOf(store, 'Pseudonym=P-1'), 'ACCEPTED');
});

test('joining ids needs the guard where a later yes would end a no', async (t) => {
  const later = consent('P-2', null, '2025-05-01');
  const app = await openAsNurse(t, demoStoreWith(withdrawal('P-1'), withdrawal(null, '4711'), later));
  const link = async () => {
    await openParticipant(app, 'P-1');
    await app.click('Link an alias');
    await app.fill('Id', 'P-2');
    await app.click('Link');
    await app.see(/would end a no P-1 Would be allowed/);
  };
  const addId = async () => {
    await openParticipant(app, 'P-2');
    await app.click('2025-05-01: Consent');
    await app.click('Add to it');
    await app.click('Add an id');
    await app.fill('Id', '4711');
    await app.click('Add');
    await app.see(/would end a no 4711 Would be allowed/);
  };
  const statuses = () => ['Pseudonym=P-1', 'Case number=4711'].map((id) => statusOf(app.store, id));
  for (const attempt of [link, addId]) {
    await attempt();
    await app.click('Leave it as it is');
  }
  assert.deepEqual(statuses(), ['DECLINED', 'DECLINED']);

  await changeTo(app, 'quality');
  await addId();
  await app.fill('Reason', 'Same person, by the ward’s list');
  await app.click('Add the id anyway');
  await app.see('Case number: 4711 Added later');
  await link();
  await check(app, 'P-2 as an alias of P-1', 'guard-link');
  await app.fill('Reason', 'Same person, by the ward’s list');
  await app.click('Link anyway');
  await app.see('Pseudonym P-2 is an alias of');
  assert.deepEqual(statuses(), ['ACCEPTED', 'ACCEPTED']);
});

test('a signed withdrawal decides while it is a draft, and only quality control can discard it', async (t) => {
  const app = await openAsNurse(t, demoStoreWith(consent('P-1')));
  const start = { template: 'Demo;Withdrawal;1.0', ids: { Pseudonym: 'P-1' }, medium: 'paper' };
  const draft = (await operate(app, 'start_draft', start)).row.id;
  const change = { kind: 'answer', modules: ['Withdraw data use'], answer: 'WITHDRAWN' };
  await operate(app, 'change_draft', { draft, change });
  const signature = { name: 'Erika Beispiel', place: 'Beispielstadt', day: '7.4.2025' };
  await operate(app, 'note_paper_signature', { draft, role: 'participant', signature });
  await openParticipant(app, 'P-1');
  await check(app, /The no already counts.*Not allowed.*its form is not finished yet/, 'participant-draft');
  await app.click('Open the draft for');
  await app.see('Finish');

  await changeTo(app, 'quality');
  await openParticipant(app, 'P-1');
  await app.click('Discard');
  await app.see(YES_RETURNS);
  await app.fill('Reason', 'Started for the wrong patient');
  await app.click('Discard anyway');
  await app.see('Use of your treatment data Allowed');
});

test('invalidating a withdrawal shows who gains what, and waits for a reason', async (t) => {
  const app = await openChromium(t, { store: demoStoreWith(consent('P-1', '4711'), withdrawal(null, '4711')) });
  await logIn(app);
  await app.open('Documents');
  await check(app, /Signed.*2025-04-07/, 'documents-signed');
  await app.click('4711');
  await app.click('Check');
  await app.click('Invalidated');
  await app.click('I have made sure');
  await check(app, YES_RETURNS, 'guard-check');
  assert.equal(await app.find('button', 'Save result'), null);
  await app.fill('Reason', 'Another patient’s form');
  await app.click('Save result');
  await app.see('Does not count');
  assert.equal(statusOf(app.store, 'Pseudonym=P-1'), 'ACCEPTED');
});

test('removing the target that reported a withdrawal needs the guard', async (t) => {
  const center = await startCenter('fhir');
  t.after(center.stop);
  const [office, tablet] = [demoStoreWith(consent('P-1'), withdrawal('P-1')), demoStoreWith(consent('P-1'))];
  // The double of the center runs in this process, so a command that talks to it must not block.
  const online = (store, ...words) => {
    const env = { ...process.env, CDESK_STORE: store, CDESK_USER: ADMIN.name, CDESK_PASSWORD: ADMIN.password };
    return promisify(execFile)(binary('cdesk'), words, { env });
  };
  for (const store of [office, tablet]) {
    await online(store, 'target', 'add', 'Treuhand', '--kind', 'fhir', '--url', center.url, '--domain', 'Demo');
    await online(store, 'send', 'Treuhand');
  }
  const app = await openChromium(t, { store: tablet });
  await logIn(app);
  await openParticipant(app, 'P-1');
  await app.see('The trust center holds a no from this person');

  await app.open('Trust center');
  await app.click('Treuhand');
  await app.click('Change');
  await app.click('Remove the target');
  await app.click('Remove the target');
  await check(app, YES_RETURNS, 'guard-target');
  assert.equal(statusOf(tablet, 'Pseudonym=P-1'), 'DECLINED');
  await app.fill('Reason', 'It was the test server');
  await app.click('Remove anyway');
  await app.see('No target yet');
  assert.equal(statusOf(tablet, 'Pseudonym=P-1'), 'ACCEPTED');
});
