import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { binary, openWindow, storeWith } from '../support/index.js';

test('the page can reach no server, leave for no other page and use no command of Tauri', async (t) => {
  const asked = [];
  const server = createServer((request, response) => response.end(String(asked.push(request.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  const app = await openWindow(t);

  const outcomes = await app.evaluate(async (address) => {
    const image = new Image();
    image.src = `${address}/image`;
    const attempts = await Promise.allSettled([
      fetch(`${address}/fetch`, { mode: 'no-cors' }),
      image.decode(),
      window.__TAURI_INTERNALS__.invoke('plugin:app|version'),
      window.__TAURI_INTERNALS__.invoke('set_full_screen', { on: false }),
    ]);
    window.open(`${address}/window`);
    location.href = `${address}/page`;
    return attempts.map(({ status }) => status);
  }, `http://127.0.0.1:${server.address().port}`);

  assert.deepEqual(outcomes, ['rejected', 'rejected', 'rejected', 'fulfilled']);
  await app.click('Set up this device');
  await app.see('Hospital or site');
  assert.deepEqual(asked, []);
});

test('--store wins over CDESK_STORE', async (t) => {
  const app = await openWindow(t, { args: ['--store', storeWith()] });
  await app.see('Forgot the password?');
});

test('with no display the app says so', () => {
  const { status, stderr } = spawnSync(binary('consent-desk'), { env: {}, encoding: 'utf8' });
  assert.equal(status, 1);
  assert.match(stderr, /There is no display/);
});
