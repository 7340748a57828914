import { join } from 'node:path';
import { build } from 'vite';
import { logIn, openChromium, root, scratch } from '../support/index.js';

/** Chromium with the harness in place of the app, on the same desk and under the same content security policy. */
export async function openHarness(t, options) {
  const outDir = scratch();
  const configFile = join(root, 'vite.config.ts');
  await build({ configFile, root: import.meta.dirname, base: '/harness/', logLevel: 'error', build: { outDir } });

  const app = await openChromium(t, options);
  await logIn(app);
  const { page } = app;
  const policy = (await fetch(page.url())).headers.get('content-security-policy');
  await page.route('**/harness/**', (route) => {
    const path = join(outDir, new URL(route.request().url()).pathname.replace('/harness/', ''));
    return route.fulfill({ path, headers: { 'content-security-policy': policy } });
  });
  await page.goto(new URL('/harness/index.html', page.url()).href);
  await app.control('button', 'Bold');
  return app;
}
