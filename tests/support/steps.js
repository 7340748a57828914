// Steps that many journeys begin with.

import { ADMIN } from './cdesk.js';

export async function logIn(app, { name, password } = ADMIN) {
  await app.fill('User name', name);
  await app.fill('Password', password);
  await app.click('Log in');
  await app.control('nav button', 'Home');
}

export async function openDemo(app) {
  await app.click('Open the demo');
  await app.control('nav button', 'Home');
}
