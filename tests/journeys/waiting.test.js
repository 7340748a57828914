import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openChromium, openDemo, until } from '../support/index.js';

test('any work that takes over a second shows how far it is, and the rest of the app goes on', async (t) => {
  const app = await openChromium(t);
  await openDemo(app);
  await app.open('Documents');
  await app.settle();

  // A double of a large store: the list waits until it is let go, and a job reports its progress.
  let letGo;
  let progress = null;
  const held = new Promise((resolve) => (letGo = resolve));
  await app.page.route('**/call', async (route) => {
    const { name } = JSON.parse(route.request().postData());
    if (name === 'show_progress')
      return route.fulfill({ contentType: 'application/json', body: JSON.stringify(progress) });
    if (name === 'list_documents') await held;
    return route.continue();
  });
  await app.page.locator('input[type=search]').fill('1');
  await app.see('Working…');
  await app.look('waiting');
  progress = { done: 120_000, total: 500_000, cancelled: false };
  await app.see(/120,?000 of 500,?000/);
  await app.look('waiting-progress');
  await app.checkAccessibility();

  await app.open('Studies');
  await app.see('In use');
  assert.match(await app.text(), /120,?000 of/);
  letGo();
  await until('the progress to go', async () => !/120,?000 of/.test(await app.text()));
});
