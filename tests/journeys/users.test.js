import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as wait } from 'node:timers/promises';
import { cdeskJson, fixture, logIn, openChromium, storeWith } from '../support/index.js';

async function setPassword(app, label, password) {
  await app.fill(label, password);
  await app.fill('Repeat the password', password);
  await app.checkAccessibility();
  await app.press('Enter');
}

test('an administrator adds a nurse for one study, who then changes the password', async (t) => {
  const store = storeWith(fixture('gics-2023.json'));
  const app = await openChromium(t, { store });
  await logIn(app);
  await app.open('Users');
  await app.click('Add a user');
  await app.fill('User name', 'kim');
  await app.page
    .getByRole('group', { name: /Roles in Herz/ })
    .getByLabel('Nurse')
    .press('Space');
  await setPassword(app, 'Password', 'the first one');
  await app.see(/kim Herz.*: Nurse/);
  await app.checkAccessibility();
  assert.deepEqual(cdeskJson(store, 'user', 'list')[1].domains, { Herzregister: ['nurse'] });

  await app.click('admin');
  await app.click('Remove user');
  await app.see('no longer be able to log in');
  await app.click('Remove user');
  await app.page.getByRole('alert').waitFor();
  await app.press('Escape');
  await app.click('kim');
  await app.click('Reset password');
  await setPassword(app, 'New password', 'the second one');
  await app.see('The new password is set');

  await app.open('Log out');
  await logIn(app, { name: 'kim', password: 'the second one' });
  assert.equal(await app.find('nav button', 'Users'), null);
  await app.open('Settings');
  await app.click('Change my password');
  await app.fill('Present password', 'the second one');
  await setPassword(app, 'New password', 'the third one');
  await app.page.getByRole('dialog').waitFor({ state: 'detached' });
  await app.open('Log out');
  await logIn(app, { name: 'kim', password: 'the third one' });
});

// In real time, since it is the desk's clock and the window's timer together that are on trial.
test('the app locks when it is left alone, and a touch puts that off', async (t) => {
  const app = await openChromium(t, { store: storeWith(), hasTouch: true });
  await logIn(app);
  await app.open('Users');
  await app.select('Lock when idle', 'After 1 minute');
  await app.click('Save settings');
  await app.see('The settings are saved');

  await wait(40_000);
  await app.page.getByRole('heading', { name: 'This device' }).tap();
  await wait(45_000);
  assert.match(await app.text(), /This device/);
  await app.see('Locked');
  assert.doesNotMatch(await app.text(), /This device/);
});
