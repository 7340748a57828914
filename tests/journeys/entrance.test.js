import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { ADMIN, cdeskJson, logIn, openWindow, operate, storeWith } from '../support/index.js';

test('the first start creates an administrator, whose recovery key later sets a new password', async (t) => {
  const app = await openWindow(t);
  await app.look('welcome');
  await app.click('Set up this device');
  await app.fill('Hospital or site', 'Klinik Beispielstadt');
  await app.fill('User name', ADMIN.name);
  await app.fill('Password', 'short');
  await app.fill('Repeat', 'shirt');
  await app.click('Create administrator');
  await app.see('The two passwords differ');
  await app.fill('Repeat', 'short');
  await app.click('Create administrator');
  await app.see('The password is too short');
  await app.look('set-up');
  assert.equal(existsSync(app.store), false);

  await app.fill('Password', 'soon forgotten');
  await app.fill('Repeat', 'soon forgotten');
  await app.press('Enter');
  await app.see('Keep your recovery key');
  const key = await app.evaluate(() => document.querySelector('output').textContent);
  assert.equal(await app.find('button', 'Continue'), null);
  await app.look('recovery-key');
  await app.click('I have written the key down');
  await app.click('Continue');
  await app.see('No study yet');
  await app.see('Klinik Beispielstadt');
  await app.look('home-empty');

  await app.open('Log out');
  await app.click('Forgot the password?');
  await app.fill('Recovery key', [...key].reverse().join(''));
  await app.fill('User name', ADMIN.name);
  await app.fill('New password', ADMIN.password);
  await app.fill('Repeat', ADMIN.password);
  await app.click('Set password and log in');
  await app.see('This is not the recovery key of this store');
  await app.look('recover');
  await app.fill('Recovery key', key);
  await app.click('Set password and log in');
  await app.see('No study yet');
  assert.deepEqual(cdeskJson(app.store, 'list', 'domains'), []);
});

test('a wrong password is told in the chosen language, and lets nobody in', async (t) => {
  const app = await openWindow(t, { store: storeWith() });
  await app.fill('User name', ADMIN.name);
  await app.fill('Password', 'not the password');
  await app.click('Log in');
  await app.see('The user name or the password is wrong');
  await app.click('Deutsch');
  await app.see(/Passwort.* falsch/);
  await app.look('login');
  assert.equal((await operate(app, 'show_session')).login, null);
});

test('a lock hides the screen and gives it back as it was, and a reload locks too', async (t) => {
  const app = await openWindow(t, { store: storeWith() });
  await logIn(app);
  await app.open('Documents');
  await app.fill('Search by id', 'p-17');
  await app.see('Nothing matches');
  await app.open('Settings');

  await operate(app, 'lock');
  await app.see('Locked');
  assert.doesNotMatch(await app.text(), /Nothing matches|Appearance/);
  await app.look('locked');
  await app.fill('Password', ADMIN.password);
  await app.click('Unlock');
  await app.click('Close');
  await app.see('Nothing matches');

  await app.browser.refresh();
  await app.see('Locked');
  await app.click('Log in as someone else');
  await app.control('input', 'User name');
});
