import { test } from 'node:test';
import { ADMIN, fixture, openChromium, openDemo, operate, PORTRAIT, root } from '../support/index.js';

/** Waits for words that only the next screen has, then checks that screen. */
const checker = (app) => async (words) => {
  await app.see(words);
  await app.checkAccessibility();
};

test('from first start to import, every screen is accessible and the way in needs only the keyboard', async (t) => {
  const app = await openChromium(t);
  const check = checker(app);
  await check('Welcome');
  await app.press('Tab');
  await app.press('Enter');
  await check('Hospital or site');
  await app.page.keyboard.type('Klinik');
  for (const text of [ADMIN.name, ADMIN.password, '', ADMIN.password]) {
    await app.press('Tab');
    await app.page.keyboard.type(text);
  }
  await app.press('Enter');
  await check('Keep your recovery key');
  for (const key of ['Tab', 'Space', 'Tab', 'Enter']) await app.press(key);
  await check('No study yet');

  await app.open('Documents');
  await check('No documents yet');
  await app.open('Export');
  await check('Nothing to export yet');
  await app.open('Import');
  await app.chooseFile(`${root}/LICENSE`);
  await check('This file cannot be imported');
  await app.chooseFile(fixture('gics-2023.json'));
  await app.click('Show every item');
  await check('Blutproben');
  await app.click('Import');
  await check('was imported');

  await operate(app, 'lock');
  await app.open('Documents');
  await check('Locked');
  await app.click('Log in as someone else');
  await app.click('Log in');
  await check('is wrong');
  await app.click('Forgot the password?');
  await check('Set a new password');
});

test('documents, export and settings are accessible in portrait', async (t) => {
  const app = await openChromium(t, { viewport: PORTRAIT });
  const check = checker(app);
  await openDemo(app);
  await check('Hello');
  await app.open('Documents');
  await app.click('Filters');
  await check('DEMO-030');
  await app.click('DEMO-030');
  await check('Signatures');
  await app.click('PDF');
  await check('Save PDF');
  await app.open('Export');
  await check('not encrypted');
  await app.open('Settings');
  await check('Appearance');
});
