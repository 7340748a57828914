// `make screenshots`: takes the pictures in docs/images from the real window, on the demo.

import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startForm } from '../tests/support/bedside.js';
import { editCopyOfDemo, openDemo, openParticipant, openWindow, root } from '../tests/support/index.js';

async function take(app, name) {
  await app.settle();
  // WebKit paints a picture some time after it has loaded.
  await sleep(2000);
  await app.capture(join(root, 'docs/images', `${name}.png`));
}

test('the pictures of the manual', async (t) => {
  const app = await openWindow(t);
  await openDemo(app);
  await take(app, 'home');

  await openParticipant(app, 'DEMO-022');
  await take(app, 'participant');

  await app.open('Trust center');
  await app.click('Add a target');
  await app.control('button', 'Test connection');
  await take(app, 'target');

  await editCopyOfDemo(app);
  await take(app, 'designer');
});

test('the picture of the tablet', async (t) => {
  const app = await openWindow(t);
  await openDemo(app);
  await startForm(app, 'HZ-0417', 'Heart study consent');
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
  await take(app, 'bedside');
});
