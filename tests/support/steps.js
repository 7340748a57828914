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
    JSON.stringify({ name, input }),
  );

export async function openDemo(app) {
  await app.click('Open the demo');
  await app.control('nav button', 'Home');
}

export async function openParticipant(app, id) {
  await app.open('Participants');
  await app.fill('Search by id', id);
  await app.press('Enter');
  await app.see('Timeline');
}

/** Duplicates the demo study as "Copy", and opens its consent in the editor. */
export async function editCopyOfDemo(app) {
  await app.open('Studies');
  await app.click('Edit');
  await app.click('More actions');
  await app.click('Duplicate');
  await app.fill('Name', 'Copy');
  await app.click('Create');
  await app.see('Draft');
  await app.click('Heart study consent');
  await app.control('[role=textbox]', 'Introduction');
}
