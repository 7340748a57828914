// Every save says what it does, and a signed no, a wrong clock and a minor each stop the right person.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { startForm } from '../support/bedside.js';
import { ADMIN, logIn, openChromium, operate, scratch } from '../support/index.js';
import { answeredDraft, check, demoStore, documents, goOnWith, ids, mark, permitted } from '../support/permission.js';
import { recordConsent, recordWithdrawal, signAs, takeOver } from '../support/permission.js';

const ERIKA = ids('HZ-1');
const SIGNED_ON = 'Signed on: Participant';

async function open(t, store, options = {}) {
  const app = await openChromium(t, { store, ...options });
  await logIn(app);
  return app;
}

async function withConsent(t) {
  const store = demoStore();
  recordConsent(store, ERIKA);
  return open(t, store);
}

async function paperWithdrawal(app) {
  await startForm(app, 'HZ-1', 'Heart study withdrawal', () => app.click('I enter it'));
  await mark(app, 0, 'I withdraw');
}

const hasGreenNotice = (app) => app.evaluate(() => document.querySelector('.notice[style*=good]') !== null);
const showEffect = (app) => app.page.getByText('Once it is finished', { exact: true }).scrollIntoViewIfNeeded();

test('a withdrawal dated before the consent is a warning before saving and after', async (t) => {
  const app = await withConsent(t);
  const before = permitted(app.store, 'HZ-1');
  await paperWithdrawal(app);
  await app.see(/No longer permitted Collect treatment data.*Still permitted/);
  // Key by key: half a date must not count as a no that the whole date then takes back.
  await app.page.getByLabel(SIGNED_ON).pressSequentially('1.2.2026', { delay: 60 });
  await app.see(/ends no permission.*Stays permitted, although this form says no Collect treatment data/);
  assert.doesNotMatch(await app.text(), /No longer permitted|put back/);
  await showEffect(app);
  await app.look('effect-preview');
  await app.click('Finish');
  await check(app, 'Before you save', 'effect-warned');
  await app.click('Go back and check');
  assert.equal(documents(app.store).length, 1);
  await app.click('Finish');
  await app.click('Save all the same');
  await check(app, /Saved, but it ends nothing.*Stays permitted/, 'effect-ends-nothing');
  assert.equal(await hasGreenNotice(app), false);
  assert.deepEqual(permitted(app.store, 'HZ-1'), before);
});

test('an all-no form, a yes that a no of the same day overrules, and a refusal are no green consent', async (t) => {
  const store = demoStore();
  recordWithdrawal(store, ERIKA, '2026-03-02');
  recordConsent(store, ids('HZ-3'));
  const app = await open(t, store);

  await answeredDraft(app, ids('HZ-2'), 'paper', 'DECLINED');
  await goOnWith(app, 'HZ-2');
  await app.click('Finish');
  await check(app, /Saved. This form permits nothing.*Not permitted/, 'effect-all-no');
  assert.equal(await hasGreenNotice(app), false);

  await answeredDraft(app, ERIKA, 'paper', 'ACCEPTED');
  await goOnWith(app, 'HZ-1');
  await app.fill(SIGNED_ON, '2.3.2026');
  await app.see(/Not permitted, although this form says yes.*On the same day, the no decides/);
  await app.click('Finish');
  await app.click('Save all the same');
  await check(app, /Saved, but not all that it says holds.*although this form says yes/, 'effect-overruled');
  assert.equal(await hasGreenNotice(app), false);

  await app.click('Done');
  await startForm(app, 'HZ-3', 'Heart study consent', () => app.click('I enter it'));
  await app.click('Record a refusal');
  await app.page.getByRole('dialog').getByRole('button', { name: 'Record a refusal' }).click();
  await app.see('A refusal ends no consent');
  assert.equal(await hasGreenNotice(app), false);
});

test('the ordinary consent is finished with one tap, and a long list of what it permits is folded', async (t) => {
  const store = demoStore((study) => {
    const [policy] = study.policies;
    const module = study.modules.find(({ key }) => key.includes('Data use'));
    for (let number = 1; number <= 25; number++) {
      const key = `Demo;Further ${number};1.0`;
      study.policies.push({ ...policy, key, about: { ...policy.about, label: { en: `Further use ${number}` } } });
      module.policies.push({ ...module.policies[0], policy: key });
    }
  });
  const app = await open(t, store);
  await answeredDraft(app, ERIKA, 'screen', 'ACCEPTED');
  await goOnWith(app, 'HZ-1');
  await app.click('Hand to participant');
  await app.click('Go to signature');
  await signAs(app, 'Erika Beispiel');
  await takeOver(app);
  await check(app, /Once it is finished Permitted 3\d items/, 'effect-ordinary');
  await app.click('Finish');
  await check(app, /Saved: Consent.*Permitted 3\d items/, 'effect-ordinary-done');
  assert.equal(await hasGreenNotice(app), true);
  assert.doesNotMatch(await app.text(), /Further use 25/);
  await app.click(`${permitted(store, 'HZ-1').length} items`);
  await app.see('Further use 25');
});

test('a signed paper withdrawal counts at once, is put back when edited, and goes only through the guard', async (t) => {
  const app = await withConsent(t);
  const before = permitted(app.store, 'HZ-1');
  await paperWithdrawal(app);
  await app.fill(SIGNED_ON, '5.3.2026');
  await app.see('Signed: counts already');
  const withdrawn = permitted(app.store, 'HZ-1');
  assert.ok(withdrawn.length < before.length);

  await mark(app, 0, 'Not marked');
  await check(app, 'That change was put back', 'guard-put-back');
  await app.click('Understood');
  assert.ok(await app.page.locator('.mark').first().getByLabel('I withdraw').isChecked());
  await app.fill(SIGNED_ON, '');
  await app.evaluate((finish) => finish.click(), await app.control('button', 'Finish'));
  await app.click('Understood');
  assert.equal(await app.page.getByLabel(SIGNED_ON).inputValue(), '5.3.2026');
  assert.equal(documents(app.store).length, 1);

  await app.click('Keep for later');
  await check(app, /Go on with HZ-1.*Signed: counts already/, 'guard-counts');
  await app.click('Go on with HZ-1');
  await app.click('Discard draft');
  await app.fill('Reason', 'Wrong person');
  await app.press('Enter');
  await check(app, /a yes would hold again.*Collect treatment data/, 'guard-discard');
  assert.deepEqual(permitted(app.store, 'HZ-1'), withdrawn);
  await app.click('Discard anyway');
  await app.see('Record a consent or withdrawal');
  assert.deepEqual(permitted(app.store, 'HZ-1'), before);
});

test('starting a signed withdrawal over goes through the guard', async (t) => {
  const app = await withConsent(t);
  await startForm(app, 'HZ-1', 'Heart study withdrawal');
  await app.click('Mark everything');
  for (const button of ['Next', 'Go to signature']) {
    await app.settle();
    await app.click(button);
  }
  await signAs(app, 'Erika Beispiel');
  await takeOver(app);
  await check(app, /Signed: counts already.*No longer permitted/, 'guard-signed');
  await app.click('Start over');
  await app.page.getByRole('dialog').getByRole('button', { name: 'Start over' }).click();
  await app.see('a yes would hold again');
  assert.deepEqual(permitted(app.store, 'HZ-1'), []);
  await app.fill('Reason', 'Marked too much');
  await app.click('Start over anyway');
  await app.see('It takes effect once it is signed');
  assert.notDeepEqual(permitted(app.store, 'HZ-1'), []);
});

test('a clock that is behind is set right or confirmed by staff, and the consent goes on', async (t) => {
  const clock = join(scratch(), 'clock');
  const setClock = (hours) => writeFileSync(clock, String(hours));
  const app = await open(t, demoStore(), { env: { CDESK_BRIDGE_CLOCK: clock } });
  /** While staff have the device, a clock that jumps locks the app. */
  async function setClockAndUnlock(hours) {
    await app.settle();
    setClock(hours);
    await app.control('button', 'Unlock');
    await app.fill('Password', ADMIN.password);
    await app.click('Unlock');
    await app.settle();
  }
  await answeredDraft(app, ERIKA, 'screen', 'ACCEPTED');
  await goOnWith(app, 'HZ-1');
  await app.click('Hand to participant');
  await app.click('Go to signature');
  setClock(-24);
  await app.fill('First and last name', 'Erika Beispiel');
  await app.press('Enter');
  await check(app, 'The staff have to check something first', 'clock-participant');
  await takeOver(app);
  await app.click('Hand to participant');
  await check(app, /It shows now .*\d\d:\d\d.* It has already shown .*\d\d:\d\d/, 'clock');
  await app.click('I have set the clock');
  await app.see('The clock is still behind');
  await app.click('The clock is right');
  await signAs(app, 'Erika Beispiel');
  await takeOver(app);
  await app.click('Finish');
  await app.see('Saved: Consent');

  await app.click('Done');
  await setClockAndUnlock(-48);
  await startForm(app, 'HZ-2', 'Heart study consent');
  await app.see('Is this device’s clock right?');
  await setClockAndUnlock(-24);
  await app.click('I have set the clock');
  await app.see('Step 1 of');
});

const forMinors = (study) => (study.templates[0].endsAtAge = 18);
const signers = async (app) => {
  const { signatures } = await operate(app, 'show_document', { id: documents(app.store)[0].id });
  return signatures.map(({ role }) => role);
};
const BORN = `1.1.${new Date().getFullYear() - 6}`;

test('a six-year-old is not left to sign alone on the screen', async (t) => {
  const app = await open(t, demoStore(forMinors));
  const draft = await answeredDraft(app, ERIKA, 'screen', 'ACCEPTED');
  await operate(app, 'change_draft', { draft, change: { kind: 'birthDate', value: BORN } });
  await goOnWith(app, 'HZ-1');
  await app.click('Hand to participant');
  await check(app, 'A parent or guardian has to sign', 'minor-participant');
  assert.equal(await app.find('button', 'Go to signature'), null);
  await takeOver(app);
  await check(app, 'a guardian must sign', 'minor-staff');
  await app.click('Add the guardian');
  await app.see(/Still needed Guardian/);
  await app.click('Hand to participant');
  await app.click('Go to signature');
  await signAs(app, 'Erika Beispiel');
  await takeOver(app);
  await app.click('Finish');
  await app.see('Saved: Consent');
  assert.deepEqual(await signers(app), ['guardian']);
});

test('on paper the guardian is added beside the child’s signature', async (t) => {
  const app = await open(t, demoStore(forMinors));
  await answeredDraft(app, ERIKA, 'paper', 'ACCEPTED');
  await goOnWith(app, 'HZ-1');
  await app.fill('Date of birth', BORN);
  await app.fill(SIGNED_ON, '2.3.2026');
  await check(app, 'a guardian must sign', 'minor-paper');
  await app.click('Finish');
  await app.see(/cannot be finished yet.*is a minor/);
  await app.click('Add the guardian');
  await app.fill('Signed on: Guardian', '2.3.2026');
  await app.click('Finish');
  await app.see('Saved: Consent');
  assert.deepEqual(await signers(app), ['participant', 'guardian']);
});
