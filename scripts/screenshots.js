// `make screenshots`: takes the pictures in docs/images from the real window, on the demo.

import { join } from 'node:path';
import { test } from 'node:test';
import { startForm } from '../tests/support/bedside.js';
import { openDemo, openWindow, root } from '../tests/support/index.js';

test('the pictures of the manual', async (t) => {
  const app = await openWindow(t);
  async function take(name) {
    await app.settle();
    await app.capture(join(root, 'docs/images', `${name}.png`));
  }

  await openDemo(app);
  await take('home');

  await app.open('Participants');
  await app.click('DEMO-022');
  await app.see('Timeline');
  await take('participant');

  await app.open('Home');
  await startForm(app, 'DEMO-101', 'Heart study consent');
  await app.see(/(Step|Schritt) 1/);
  if ((await app.text()).includes('Schritt')) await app.select('Sprache', 'English');
  await app.see('Step 1');
  await app.click('Next');
  await app.see('Step 2');
  await app.click('Next');
  await app.see('Use of your treatment data');
  await app.click('Yes');
  await app.click('Next');
  await app.see('Sharing with research partners');
  await take('bedside');
});
