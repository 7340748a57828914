// Steps that many journeys begin with.

import { ADMIN } from './cdesk.js';

export async function logIn(app, { name, password } = ADMIN) {
  await app.fill('User name', name);
  await app.fill('Password', password);
  await app.click('Log in');
  await app.control('nav button', 'Home');
}

/** Runs an operation as the page would, for what no screen of the journey does. */
export const operate = (app, name, input = {}) =>
  app.evaluate(
    (line) => window.__TAURI_INTERNALS__.invoke('call', new TextEncoder().encode(line)),
    `${JSON.stringify({ name, input })}\n`,
  );

export async function openDemo(app) {
  await app.click('Open the demo');
  await app.control('nav button', 'Home');
}
