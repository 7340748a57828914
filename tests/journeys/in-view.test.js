// What the app says is wholly in view, and only where it applies.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LANDSCAPE, logIn, openChromium, openDemo, PORTRAIT } from '../support/index.js';
import { answeredDraft, demoStore, goOnWith, ids, recordConsent } from '../support/permission.js';

const DISK_FULL = { problems: [{ code: 'io', text: { en: 'The disk is full.', de: 'Der Datenträger ist voll.' } }] };

/** Holds back the desk's answers to an operation until the returned function lets them through, or refuses them. */
async function holdBack(app, operation) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await app.page.route('**/call', async (route) => {
    const refusal = route.request().postData()?.includes(`"${operation}"`) && (await released);
    await (refusal ? route.fulfill({ status: 400, json: refusal }) : route.fallback());
  });
  return release;
}

async function assertRefusalInView(app) {
  await app.settle();
  const { y, height } = await app.page.locator('main [role=alert]').last().boundingBox();
  const main = await app.page.locator('main').boundingBox();
  assert.ok(y >= main.y && y + height <= main.y + main.height, `The refusal spans ${y} to ${y + height}`);
}

async function toastText(app) {
  await app.settle();
  return (await app.page.locator('.toast').allInnerTexts()).join();
}

test('a refusal stays in view as the page grows or the tablet turns, until the user scrolls', async (t) => {
  const store = demoStore();
  recordConsent(store, ids('HZ-1', '4711'));
  const app = await openChromium(t, { store });
  await logIn(app);
  await answeredDraft(app, ids('HZ-1', '4711'), 'paper', 'ACCEPTED');
  await app.fill('Participant’s id', '9000');
  await app.see('New participant with');
  await app.press('Enter');
  await app.fill('Pseudonym', 'HZ-77');
  await app.settle();

  // What is known about the ids arrives after the refusal, and above it.
  const release = await holdBack(app, 'prepare_start');
  await app.fill('Case number', '4711');
  await app.page.getByRole('button', { name: 'Heart study consent' }).click();
  await app.see('belongs to another person: HZ-1');
  release();
  await app.see('filed with a different one');
  await assertRefusalInView(app);

  for (const size of [PORTRAIT, LANDSCAPE]) {
    await app.resize(size);
    await assertRefusalInView(app);
  }

  await app.page.mouse.wheel(0, -2000);
  await app.page.waitForFunction(() => document.querySelector('main').scrollTop === 0);
  await app.resize({ ...LANDSCAPE, width: 1200 });
  await app.settle();
  assert.equal(await app.evaluate(() => document.querySelector('main').scrollTop), 0);
});

test('good news is read on the screen that one is sent to, and goes with the next', async (t) => {
  const app = await openChromium(t, { store: demoStore() });
  await logIn(app);
  await answeredDraft(app, ids('HZ-2', '88'), 'paper', 'ACCEPTED');
  await goOnWith(app, '88');
  await app.click('Keep for later');
  await app.see('Hello');
  assert.notEqual(await toastText(app), '');
  await app.open('Participants');
  assert.equal(await toastText(app), '');
});

test('an error is not taken to be about the next document that is checked', async (t) => {
  const app = await openChromium(t);
  await openDemo(app);
  await app.open('Worklist');
  await app.page.getByRole('button', { name: 'Unchecked' }).click();
  await app.click('Check one by one');
  const release = await holdBack(app, 'check_document');
  release(DISK_FULL);
  // However slow the machine, there has been no time to read the error.
  await app.page.evaluate(() => {
    const now = performance.now();
    performance.now = () => now;
  });
  await app.click('Checked, no faults');
  await app.see('The disk is full.');
  assert.doesNotMatch(await toastText(app), /earlier/);
  await app.click('Skip');
  await app.see('On an earlier screen: The disk is full.');
});

test('an error that comes after one has moved on says so', async (t) => {
  const app = await openChromium(t);
  await openDemo(app);
  await app.open('Documents');
  await app.click('DEMO-030');
  await app.click('PDF');
  const release = await holdBack(app, 'download_pdf');
  await app.click('Save PDF');
  await app.open('Home');
  release(DISK_FULL);
  await app.see('On an earlier screen: The disk is full.');
  await app.look('toast-earlier');
});

test('every entry of the navigation has room for its German name in portrait', async (t) => {
  const app = await openChromium(t, { viewport: PORTRAIT });
  await openDemo(app);
  await app.open('Settings');
  await app.click('Deutsch');
  await app.press('Escape');
  // The current entry is bolder, and so wider.
  await app.open('Papierformulare');
  await app.settle();
  const cramped = await app.evaluate(() =>
    [...document.querySelectorAll('nav .entries button')]
      .filter((entry) => {
        const words = new Range();
        words.selectNodeContents(entry);
        return words.getBoundingClientRect().width > entry.clientWidth - 8;
      })
      .map((entry) => entry.innerText),
  );
  assert.deepEqual(cramped, []);
  await app.look('navigation-german');
});
