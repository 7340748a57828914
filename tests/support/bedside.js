// The steps of recording a consent to the study in fixtures/gics-2023.json.

import { ADMIN } from './cdesk.js';

/** From the home screen to the participant's first page: the id, Enter, and one tap. */
export async function startForm(app, id, form, choose = async () => {}) {
  await app.fill('Participant’s id', id);
  await app.press('Enter');
  await app.see('Choose the form');
  await choose();
  await app.click(form);
}

export async function answer(app, heading, label) {
  await app.see(heading);
  await app.click(label);
  await app.control('[aria-pressed=true]', label);
  await app.click('Weiter');
}

/** The form is German, so participant mode is too. Ends on the whole document. */
export async function answerConsent(app) {
  await app.see('Schritt 1 von 7');
  await app.click('Weiter');
  await answer(app, 'Meine Behandlungsdaten', 'Ja');
  await answer(app, 'Meine Blutproben', 'Nein');
  await answer(app, 'Erneuter Kontakt', 'Ja');
  await app.fill('Station', '3B');
  await app.click('Weiter');
  await app.see('Bitte prüfen Sie alles');
}

export async function takePen(app, name) {
  await app.fill('Vor- und Nachname', name);
  await app.press('Enter');
  await app.see('Namen ändern');
}

export async function sign(app, name) {
  await takePen(app, name);
  await app.draw('.pad');
  await app.click('Unterschrift bestätigen');
}

export async function takeBack(app) {
  await app.click('Personal: übernehmen');
  await app.fill('Passwort des Personals', ADMIN.password);
  await app.click('Bestätigen');
  await app.control('nav button', 'Home');
}

/** With the physician's own account, or else vouched for. */
export async function countersign(app, name, account) {
  await app.click('Physician signs');
  await app.fill('First and last name', name);
  await app.press('Enter');
  await app.draw('.pad');
  if (account) {
    await app.fill('User name', account.name);
    await app.fill('Password', account.password);
  } else {
    await app.click('No account');
  }
  await app.look('bedside-countersign');
  await app.click('Confirm signature');
  await app.see('Ready to finish');
}

export const strokesOnPad = (app) =>
  app.evaluate(() => [...document.querySelectorAll('.pad path')].map((path) => path.getAttribute('d')));
