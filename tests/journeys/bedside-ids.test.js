// A form reaches the person who is meant, whichever of their ids the nurse has at hand.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startForm } from '../support/bedside.js';
import { logIn, openChromium, operate } from '../support/index.js';
import { photograph, printed } from '../support/paper.js';
import { answeredDraft, check, CONSENT, demoStore, documents, goOnWith, ids, mark } from '../support/permission.js';
import { permitted, recordConsent, signAs, takeOver } from '../support/permission.js';

const valueOf = (app, label) => app.page.getByLabel(label, { exact: true }).inputValue();
const fields = async (app) => [await valueOf(app, 'Pseudonym'), await valueOf(app, 'Case number')];

async function openWith(t, ...people) {
  const store = demoStore();
  for (const person of people) recordConsent(store, person);
  const app = await openChromium(t, { store });
  await logIn(app);
  return app;
}

test('a person is found once, gets no old case number, and withdraws under a case number alone', async (t) => {
  const app = await openWith(t, ids('HZ-1', ['4711', '4712']));
  await app.fill('Participant’s id', '471');
  await check(app, 'Pseudonym HZ-1 · Case number 4711 · Case number 4712', 'ids-home');
  assert.equal((await app.text()).match(/HZ-1/g).length, 1);
  await app.click('Pseudonym HZ-1');
  await app.see('Known participant');
  assert.deepEqual(await fields(app), ['HZ-1', '']);

  await app.fill('Pseudonym', '4712');
  await check(app, '“4712” is already somebody’s Case number', 'ids-misplaced');
  await app.click('Pseudonym HZ-1');
  await app.see('Also on an earlier form');
  assert.deepEqual(await fields(app), ['HZ-1', '4712']);

  await app.fill('Pseudonym', '');
  await check(app, 'The form will also carry Pseudonym HZ-1', 'ids-main');
  await app.click('I enter it');
  await app.click('Heart study withdrawal');
  await mark(app, 0, 'I withdraw');
  await app.click('Finish');
  await app.see('Saved: Withdrawal');
  assert.ok(!permitted(app.store, 'HZ-1').includes('Collect data'));
  assert.deepEqual(documents(app.store).find(({ template }) => template !== CONSENT).ids, ids('HZ-1', '4712'));
});

test('a consent that waits is found by its case number, and a withdrawal stops it', async (t) => {
  const store = demoStore((study) => study.templates[0].signers.forEach((signer) => (signer.required = true)));
  const app = await openChromium(t, { store });
  await logIn(app);
  await answeredDraft(app, ids('HZ-2', '88'), 'screen', 'ACCEPTED');
  await goOnWith(app, '88');
  await app.click('Hand to participant');
  await app.click('Go to signature');
  await signAs(app, 'Erika Beispiel');
  await takeOver(app);
  await app.click('Countersign later');

  await startForm(app, '88', 'Heart study withdrawal', async () => {
    await check(
      app,
      /Known participant.*Go on with 88, HZ-2.*Choose the form Heart study withdrawal/,
      'ids-draft-only',
    );
    assert.deepEqual(await fields(app), ['HZ-2', '88']);
    await app.click('I enter it');
  });
  await mark(app, 0, 'I withdraw');
  await app.click('Finish');
  await app.click('Save all the same');
  await app.see('Saved');
  assert.deepEqual(documents(app.store)[0].ids, ids('HZ-2', '88'));
  await goOnWith(app, '88');
  await app.see('can no longer give consent');
  await app.look('ids-overtaken');
  await app.click('Finish');
  await app.see('cannot be finished yet');
  assert.deepEqual(permitted(store, 'HZ-2'), []);
});

test('an unknown id is not taken for a pseudonym without a word, and another person’s id is refused', async (t) => {
  const app = await openWith(t, ids('HZ-1', '4711'));
  await app.fill('Participant’s id', '9000');
  await app.see('New participant with Case number “9000”');
  await app.press('Enter');
  await check(app, 'Nobody has the id “9000”. It will be filed as Pseudonym.', 'ids-guess');
  await app.click('No, file it as Case number');
  await app.see('New participant');
  assert.deepEqual(await fields(app), ['', '9000']);

  await app.fill('Pseudonym', 'HZ-77');
  await app.fill('Case number', '4711');
  await app.see('filed with a different one');
  await app.click('Heart study consent');
  await check(app, /The form was not started.*belongs to another person: HZ-1/, 'ids-refused');
  assert.deepEqual(await operate(app, 'list_drafts'), []);
});

test('people who are mixed up are marked, and the participant is not shown the other’s id', async (t) => {
  const app = await openWith(t);
  const draft = await answeredDraft(app, ids('HZ-2', '4711'), 'screen', 'ACCEPTED');
  await goOnWith(app, '4711');
  await app.click('Hand to participant');
  await app.click('Go to signature');
  recordConsent(app.store, ids('HZ-1', '4711'));
  await app.fill('First and last name', 'Erika Beispiel');
  await app.press('Enter');
  await app.see('The staff have to check something first');
  assert.doesNotMatch(await app.text(), /HZ-1/);
  await app.click('Back');
  await app.settle();
  await app.page.reload();
  await app.see(/check everything once more.*The staff have to check something first/);
  assert.doesNotMatch(await app.text(), /HZ-1/);
  await takeOver(app);
  await app.see('belongs to another person: HZ-1');
  assert.equal((await operate(app, 'show_draft', { draft })).frozen, false);

  await app.open('Home');
  await app.fill('Participant’s id', '4711');
  await check(app, 'Two people are mixed up', 'ids-conflict-home');
  await app.press('Enter');
  await check(app, 'A withdrawal counts for both', 'ids-conflict');
  assert.deepEqual(await fields(app), ['', '4711']);
});

test('the paper review does not save another person’s case number, nor the ids that it was to replace', async (t) => {
  const app = await openWith(t, ids('HZ-1', '4711'));
  const form = printed(app.store, CONSENT, '--language', 'en');
  await app.open('Paper forms');
  for (const page of [1, 2, 3, 4]) {
    await app.chooseFile(photograph(form, page, ({ role, answer }) => role || answer === 'ACCEPTED'));
    await app.see('Whose form is it?');
    await app.settle();
  }
  await app.fill('Signed on: Participant', '2.3.2026');
  await app.fill('Pseudonym', 'HZ-5');
  await app.fill('Case number', '500');
  await app.press('Enter');
  await app.see(/500, HZ-5.*Nothing is missing.*Once it is finished Permitted/);

  await app.fill('Case number', '4711');
  await app.click('Confirm and save');
  await check(app, /An id belongs to another person.*Not saved.*another person: HZ-1/, 'paper-conflict');
  await app.click('Confirm and save');
  await app.settle();
  assert.equal(documents(app.store).length, 1);

  await app.fill('Case number', '4717');
  await app.click('Confirm and save');
  await app.see('Saved: Consent');
  assert.deepEqual(documents(app.store).find(({ ids }) => ids.Pseudonym === 'HZ-5').ids, ids('HZ-5', '4717'));
});
