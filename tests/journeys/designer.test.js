import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { cdesk, logIn, openWindow, pdfPictures, pdfText, scratch, storeWith } from '../support/index.js';

/** Submits the open dialog, and waits for it to close. */
async function confirm(app, button) {
  await app.click(button);
  await app.settle();
}

async function addModule(app, heading, text, policy) {
  await app.click('Add a module');
  await app.fill('Heading of a new module', heading);
  await confirm(app, 'Create');
  await app.fill('Text', text);
  await app.click('New policy');
  await app.fill('Name', policy);
  await confirm(app, 'Create');
}

async function release(app, approval) {
  await app.fill('Ethics approval', approval);
  await app.click('Release for good');
  await app.control('button', 'Amend');
}

test('an author builds a study in two languages, releases and amends it, and a second store prints the same pages', async (t) => {
  const app = await openWindow(t, { store: storeWith() });
  await logIn(app);
  await app.open('Studies');
  await app.click('New study');
  await app.fill('Short name', 'Lung');
  await app.fill('Organisation', 'Sample Hospital');
  await confirm(app, 'Create');

  await app.click('New template');
  await app.fill('Name', 'Lung study consent');
  await confirm(app, 'Create');
  await app.fill('Introduction', 'Please call [phone] with any question.');
  await addModule(app, 'Your data', 'We keep your data for ten years.', 'Keep data');
  await addModule(app, 'Your samples', 'We store your blood.', 'Store blood');
  await app.click('Move Your samples');
  await app.press('ArrowRight');
  await app.look('designer-module');

  await app.click('Gaps');
  await app.click('Fill in');
  await app.fill('Your words', '030 111');
  await confirm(app, 'Fill in');
  await app.see('No gaps are left');

  await app.click('Languages');
  await app.select('Another language', 'German');
  await confirm(app, 'Add the language');
  await app.click('Check and release');
  await app.see('To be fixed before release');
  await app.look('designer-check');
  await app.click('“Title” has no text');
  await app.fill('Title (German)', 'Einwilligung zur Lungenstudie');
  await app.fill('Introduction (German)', 'Bei Fragen: {{phone}}.');
  for (const [module, heading, text] of [
    ['Your data', 'Ihre Daten', 'Wir speichern Ihre Daten zehn Jahre.'],
    ['Your samples', 'Ihre Proben', 'Wir lagern Ihr Blut.'],
  ]) {
    await app.click(module);
    await app.fill('Heading (German)', heading);
    await app.fill('Text (German)', text);
  }
  await app.look('designer-translation');

  await app.click('Check and release');
  await app.click('Draft the withdrawal and refusal forms');
  await app.see('The check found nothing to fix');
  await release(app, 'Ethics 1/26');

  await app.click('Amend');
  await app.see('Consent · 1.1');
  await app.click('Your data');
  await app.click('Edit as a new version');
  await app.fill('Text', 'We keep your data for thirty years.');
  await app.select('Language', 'German');
  await app.see('The original has changed');
  await app.fill('Text (German)', 'Wir speichern Ihre Daten 30 Jahre.');
  await app.click('Withdrawal and versions');
  await app.look('designer-related');
  await app.click('Compare with 1.0');
  await app.see(/ten.*thirty/);
  await app.click('Close');
  await app.click('Check and release');
  await app.control('input', 'Ethics approval');
  await app.click('Earlier signers must consent again');
  await release(app, 'Ethics 2/26');

  const folder = scratch();
  await app.click('Back');
  await app.look('designer-study');
  await app.click('Export');
  await app.see('Nothing is lost');
  await app.clickAndChoose('Save the file', join(folder, 'lung.json'));
  await app.see('Saved as');

  const tablet = storeWith();
  cdesk(tablet, 'import', join(folder, 'lung.json'));
  for (const [version, language, words] of [
    ['1.0', 'en', /Please call 030 111 .* for ten years.* Your samples/],
    ['1.1', 'en', /for thirty years/],
    ['1.1', 'de', /Bei Fragen: 030 111.* 30 Jahre/],
  ]) {
    const [here, there] = [app.store, tablet].map((store, index) => {
      const path = join(folder, `${index}.pdf`);
      cdesk(store, 'print', `Lung;Lung study consent;${version}`, '--language', language, '-o', path);
      return path;
    });
    assert.match(pdfText(there), words);
    assert.doesNotMatch(pdfText(there), /draft|Entwurf/i);
    assert.ok(pdfPictures(here).equals(pdfPictures(there)), `The pages of ${version} in ${language} differ`);
  }
});
