import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cdesk, cdeskJson, fixture, logIn, newStore, openChromium, openParticipant } from '../support/index.js';
import { operate, scratch, SIGNATURE, until } from '../support/index.js';
import { check, consent, demoStoreWith, record, statusOf, withdrawal } from '../support/office.js';

async function openWith(t, ...entries) {
  const app = await openChromium(t, { store: demoStoreWith(...entries) });
  await logIn(app);
  return app;
}

test('everyone is listed once, and is found by any of their ids', async (t) => {
  const many = Array.from({ length: 27 }, (_, index) => consent(`P-${index + 10}`));
  const app = await openWith(t, consent('P-01', ['4711', '4712']), withdrawal(null, '4712'), ...many);
  await app.open('Participants');
  await check(app, /P-01 4711, 4712 \d+ allowed \d+ not allowed 2 2025-04-07.*1–25 of 28/, 'participants-list');

  await app.click('Next page');
  await app.click('P-36');
  await app.see('Use of your treatment data Allowed');
  await app.click('Back');
  await app.see('26–28 of 28');

  await app.fill('Search by id', '471');
  await app.see('1–1 of 1');
  await app.click('P-01');
  await check(app, /Use of your treatment data Not allowed.*Case number 4711, 4712/, 'participant-ids');
  await app.click('New consent or withdrawal');
  await app.see('Heart study withdrawal');
  assert.equal(await (await app.control('input', 'Pseudonym')).inputValue(), 'P-01');

  await app.open('Participants');
  await app.fill('Search by id', 'X-9');
  await check(app, 'Nobody has such an id', 'participants-nobody');
  await app.click('Ask about Case number X-9');
  await app.see(/No document is filed under this id.*Use of your treatment data No consent/);
});

test('the no of an erased person is shown with no document to open', async (t) => {
  const app = await openWith(t, consent('P-1'), withdrawal('P-1'));
  const erasure = { domain: 'Demo', ids: [{ type: 'Pseudonym', value: 'P-1' }], reason: 'Request', documents: 2 };
  await operate(app, 'erase_participant', { ...erasure, despiteWarnings: true });
  await app.open('Participants');
  await app.see('No participants yet');
  await app.fill('Search by id', 'P-1');
  await app.click('Ask about Pseudonym P-1');
  await check(app, /Not allowed.*had said no, and was erased/, 'participant-erased');
  assert.equal(await app.find('button', 'Open the document'), null);
});

test('a yes that does not hold under a later case number is pointed out, until the consent gets that too', async (t) => {
  const withoutContact = { ...consent('P-1', '4712', '2025-06-01'), answers: { 'Data use': 'ACCEPTED' } };
  const app = await openWith(t, consent('P-1', '4711'), withoutContact);
  await openParticipant(app, '4712');
  await app.page.getByText('Not allowed under every id').scrollIntoViewIfNeeded();
  await check(app, /Not allowed under every id.*Case number 4712: Get in touch again/, 'participant-exceptions');

  await app.click('2025-03-02: Consent');
  await app.click('Add to it');
  await app.click('Add an id');
  await app.fill('Id', '4712');
  await app.click('Add');
  await check(app, 'Case number: 4711 Case number: 4712 Added later', 'document-ids');
  await app.click('Back');
  await app.see('Timeline');
  assert.doesNotMatch(await app.text(), /Not allowed under every id/);
});

test('mixed-up ids lead from the worklist to either way out', async (t) => {
  const twoPeople = [consent('P-1', '4711'), consent('P-2', '4711', '2025-03-09')];
  const onePerson = [consent('Q-1', '0815'), consent('Q-2', '0815')];
  const app = await openWith(t, ...twoPeople, ...onePerson);
  await check(app, 'Mixed-up ids 2', 'home-conflicts');
  await app.click('Mixed-up ids');
  await check(app, 'P-1, P-2 share an id', 'worklist-conflicts');
  await app.click('P-1');
  await check(app, /Mixed-up ids: P-1 · P-2.*Under P-1, as of/, 'participant-conflict');
  await app.click('2025-03-09: Consent');
  await app.click('Check');
  await app.click('Invalidated');
  await app.fill('Reason', 'Another patient’s case number');
  await app.click('Save result');
  await app.see('Does not count');
  await app.click('Back');
  await app.page.getByText('Ids and aliases').scrollIntoViewIfNeeded();
  await check(app, /Other documents that carry one of these ids.*2025-03-09/, 'participant-elsewhere');
  assert.doesNotMatch(await app.text(), /Mixed-up ids/);

  await openParticipant(app, 'Q-2');
  await app.see('Under Q-2, as of');
  await app.click('Show Q-1');
  await app.click('Link Q-2 to Q-1');
  await check(app, 'Pseudonym Q-2 becomes an alias of Pseudonym Q-1', 'participant-link-conflict');
  await app.click('Link');
  await app.see('Pseudonym Q-2 is an alias of Pseudonym Q-1');
  await app.open('Home');
  await app.see('Open drafts');
  assert.doesNotMatch(await app.text(), /Mixed-up ids/);
});

test('an alias is linked to the main id, also from a page that was found by the case number', async (t) => {
  const app = await openWith(t, consent('P-1', '4711'), withdrawal('OLD-1'));
  await openParticipant(app, '4711');
  await app.click('Link an alias');
  await app.fill('Id', 'OLD-1');
  await check(app, 'another id of the person who has Pseudonym P-1', 'participant-link');
  await app.click('Link');
  await app.see('Use of your treatment data Not allowed');
  for (const id of ['Pseudonym=P-1', 'Case number=4711']) assert.equal(statusOf(app.store, id), 'DECLINED');
});

test('a list under gICS’s rules has the old yes, and is marked as only for comparing', async (t) => {
  const app = await openWith(t, consent('P-1', '4711'), withdrawal(null, '4711'));
  const folder = scratch();
  writeFileSync(join(folder, 'ids.csv'), 'Pseudonym\nP-1\n');
  const answers = async (button, saved) => {
    await app.clickAndChoose(button, join(folder, 'status.csv'));
    await app.see(saved);
    return readFileSync(join(folder, 'status.csv'), 'utf8').match(/ACCEPTED|DECLINED|UNKNOWN/g);
  };
  await app.open('Participants');
  await app.click('Status for a list');
  await app.chooseFile(join(folder, 'ids.csv'));
  await app.page.getByLabel('Policy').selectOption('Use data');
  assert.deepEqual(await answers('Save the status', 'The status is saved'), ['DECLINED']);

  await app.click('Options');
  await app.click('gICS’s rules');
  await check(app, 'can answer yes for someone who has said no', 'participants-gics');
  assert.deepEqual(await answers('Save the answers under', 'under gICS’s rules are saved'), ['ACCEPTED']);
});

test('Home points to the statuses that an upgrade changed, until they are acknowledged', async (t) => {
  const store = newStore();
  cpSync(fixture('version-1/wrong-yeses'), store, { recursive: true });
  const app = await openChromium(t, { store });
  await logIn(app, { name: 'admin', password: 'long enough' });
  await check(app, 'The upgrade has changed the status of 3 people', 'home-upgrade');
  await app.click('See who');
  await check(app, /p-1.*Before: Allowed Not allowed.*p-3.*Before: Allowed No consent/, 'participants-changes');
  await app.click('p-3');
  await app.see('no representative has signed');
  await app.click('Back');
  await app.click('I have gone through the list');
  await app.see('Home no longer points to the list');

  await app.open('Home');
  await app.see('Open drafts');
  await app.settle();
  assert.doesNotMatch(await app.text(), /The upgrade has changed/);
  await app.open('Participants');
  await app.click('Changed by the upgrade');
  await app.see('1–3 of 3');
});

test('a withdrawal taken while the clock is behind says that it outranks the consent', async (t) => {
  const clock = join(scratch(), 'clock');
  writeFileSync(clock, '-96');
  const yesterday = new Date(Date.now() - 24 * 3600 * 1000).toISOString().slice(0, 10);
  const store = demoStoreWith(consent('P-1', null, yesterday));
  const app = await openChromium(t, { store, env: { CDESK_BRIDGE_CLOCK: clock } });
  await logIn(app);
  const start = { template: 'Demo;Withdrawal;1.0', ids: { Pseudonym: 'P-1' }, medium: 'screen' };
  const draft = (await operate(app, 'start_draft', start)).row.id;
  const change = { kind: 'answer', modules: ['Withdraw data use'], answer: 'WITHDRAWN' };
  await operate(app, 'change_draft', { draft, change });
  const { content } = await operate(app, 'take_pen', { draft, role: 'participant', name: 'Erika Beispiel' });
  const strokes = SIGNATURE.map((stroke) => stroke.map(([x, y]) => [Math.round(x * 300), Math.round(y * 100)]));
  await operate(app, 'sign_draft', { draft, content, strokes });
  await operate(app, 'finish_draft', { draft });

  await openParticipant(app, 'P-1');
  await app.click('Open the document for');
  await check(app, 'This no outranks consents with a later date', 'document-outranks');
  assert.equal(statusOf(store, 'Pseudonym=P-1'), 'DECLINED');
});

test('the main id type is chosen in the designer, and is forgotten with its type', async (t) => {
  const app = await openWith(t);
  const chosen = () => {
    const file = join(scratch(), 'study.json');
    cdesk(app.store, 'export', '--domain', 'Demo', '--format', 'study', '-o', file);
    return JSON.parse(readFileSync(file, 'utf8')).study.domain.mainIdType;
  };
  await app.open('Studies');
  await app.click('Edit');
  await (await app.control('[role=tab]', 'Settings')).click();
  await app.click('Add a type of id');
  await app.fill('Name', 'Register number');
  await app.click('Add');
  await app.select('Main id', 'Register number');
  await until('the choice to be saved', () => chosen() === 'Register number');
  await check(app, 'each person has just one', 'designer-main-id');

  await app.click('Remove Register number');
  await until('the choice to be forgotten', () => chosen() === undefined);
  assert.equal(await (await app.control('select', 'Main id')).inputValue(), '');
});

test('an import says before and after that it mixes people up', async (t) => {
  const [other, file] = [demoStoreWith(), join(scratch(), 'export.zip')];
  record(other, consent('P-2', '4711'));
  cdesk(other, 'export', '--domain', 'Demo', '--format', 'fhir', '-o', file);
  const app = await openWith(t, consent('P-1', '4711'));
  await app.open('Export');
  await app.click('Take in an export');
  await app.chooseFile(file);
  await check(app, /Nothing is taken in yet.*several people are mixed up/, 'receive-warning');
  assert.equal(cdeskJson(app.store, 'list', 'documents').length, 1);
  await app.click('Take it in');
  await check(app, /This needs your attention.*several people are mixed up/, 'received-warning');
  await app.click('Show the mixed-up ids');
  await app.see('P-1, P-2 share an id');
});

test('lists that do not match the documents are rebuilt from the check of the store', async (t) => {
  const app = await openWith(t, consent('P-1'));
  // No operation can spoil the lists, so a double adds the finding until the desk has been asked to rebuild.
  let isRebuilt = false;
  await app.page.route('**/call', async (route) => {
    const { name } = JSON.parse(route.request().postData());
    const response = await route.fetch();
    isRebuilt ||= name === 'rebuild_store' && response.ok();
    if (name !== 'verify_store' || isRebuilt) return route.fulfill({ response });
    const problems = [{ code: 'tallies_wrong', place: null, text: { en: 'The counts do not match the documents.' } }];
    return route.fulfill({ json: { ...(await response.json()), problems } });
  });
  await app.open('Security');
  await app.click('Check');
  await app.click('Check now');
  await check(app, 'The counts do not match', 'store-rebuild');
  await app.click('Rebuild the lists');
  await app.see('Everything is intact');
  assert.equal(await app.find('button', 'Rebuild the lists'), null);
  await app.page.unrouteAll({ behavior: 'wait' });
});
