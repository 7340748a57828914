import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { openChromium, openDemo, openParticipant, openWindow, PORTRAIT, root, scratch } from '../support/index.js';

/** Waits for words that only the next screen has, then checks that screen. */
const checker = (app) => async (words, name) => {
  await app.see(words);
  await app.checkAccessibility();
  if (name) await app.look(name);
};

test('the office checks what is new, and is warned before a withdrawal ceases to count', async (t) => {
  const app = await openWindow(t);
  await openDemo(app);
  await app.see('Unchecked 6');
  await app.look('office-home');
  await app.click('Must consent again');
  await app.see('Partly withdrawn');
  await app.look('office-worklist');

  await app.click('Unchecked');
  await app.click('Check one by one');
  await app.see('DEMO-025');
  await app.click('Checked, no faults');
  await app.see('DEMO-026');
  await app.click('Skip');
  await app.see(/DEMO-027.*5 unchecked/);
  await app.control('button', 'Other result');
  await app.look('office-checking');

  await openParticipant(app, 'DEMO-013');
  await app.see('Use of your treatment data Not allowed');
  await app.look('office-participant');
  await app.click('Open the document for');
  await app.click('Check');
  await app.click('Invalidated');
  await app.see(/a yes would hold again DEMO-013 Would be allowed/);
  await app.fill('Reason', 'Filed under the wrong pseudonym');
  await app.look('office-invalidate');
  await app.click('I have made sure');
  await app.click('Save result');
  await app.see('Does not count');
  await app.click('History');
  await app.see(/Invalidated.*Filed under the wrong pseudonym.*Checked, no faults/);
  await app.look('office-history');
  await app.click('Back');
  await app.see('Use of your treatment data Allowed');

  await app.open('Dashboard');
  await app.see(/Invalidated 1.*Not checked 5/);
  await app.look('office-dashboard');
  await app.open('Participants');
  await app.look('office-participants');
  await app.open('Users');
  await app.see('This device');
  await app.look('office-users');
  await app.click('Add a user');
  await app.look('office-user');
});

test('worklist, checking and dashboard are accessible, and checking needs only the keyboard', async (t) => {
  const app = await openChromium(t, { viewport: PORTRAIT });
  const [check, folder] = [checker(app), scratch()];
  const enter = async (name) => (await app.control('button, summary', name)).press('Enter');
  await openDemo(app);
  await enter('Expiring soon');
  await check(/DEMO-006.*DEMO-008.*DEMO-014/);
  await app.select('How far ahead', 'Next 30');
  await app.see('Expiring soon 1');
  await app.clickAndChoose('Save as CSV', join(folder, 'expiring.csv'));
  await app.see('expiring.csv');
  assert.deepEqual(readFileSync(join(folder, 'expiring.csv'), 'utf8').match(/DEMO-\d+/g), ['DEMO-006']);

  await enter('Unchecked');
  await app.fill('Search by id', '030');
  await app.see('Unchecked 1');
  await enter('Check one by one');
  await check('1 unchecked');
  await enter('Other result');
  for (const key of ['Tab', 'Tab', 'ArrowRight', 'Tab', 'Enter']) await app.press(key);
  await app.fill('Note', 'No place');
  await check('Problem 1', 'office-problems');
  await app.press('Enter');
  await check('Everything is checked');

  await app.open('Dashboard');
  await enter('Show the figures');
  await app.click('All years');
  await check('Checked, minor faults 4');

  await app.open('Worklist');
  await enter('Waiting for countersignature');
  await enter('DEMO-102');
  await app.see('Informing physician');
});

test('a scan, an id and an alias are added later, and a list of ids gets its status', async (t) => {
  const app = await openChromium(t);
  const [check, folder] = [checker(app), scratch()];
  await openDemo(app);
  await openParticipant(app, 'DEMO-013');
  await check('Use of your treatment data Not allowed');
  await app.fill('Day', '2020-01-01');
  await app.see('Use of your treatment data No consent');
  await app.click('Back to today');

  await app.click('Open the document for');
  await app.click('Add to it');
  await app.chooseFile(join(root, 'assets/icons/icon.png'));
  await app.see('icon.png Added later');
  await app.click('Add an id');
  await app.fill('Id', '0815');
  await check('other documents get it too');
  await app.click('Add');
  await check('added to 2 documents', 'office-additions');
  await app.click('Take back: icon.png');
  await app.fill('Reason', 'Wrong file');
  await app.press('Enter');
  await app.click('History');
  await check('Scan icon.png taken back');

  await openParticipant(app, 'DEMO-030');
  await app.click('Link an alias');
  await app.fill('Id', 'DEMO-029');
  await check('A no under either counts for both');
  await app.click('Link');
  await app.see(/Refusal.*Pseudonym DEMO-029 is an alias of/);
  await app.click('Remove the link');
  await app.click('Remove the link');
  await app.click('New consent or withdrawal');
  await app.see('Heart study withdrawal');

  await app.open('Participants');
  await app.click('Status for a list');
  writeFileSync(join(folder, 'ids.csv'), 'Pseudonym,Case number\nDEMO-030,\n,0815\nnobody,\n');
  await app.chooseFile(join(folder, 'ids.csv'));
  await app.page.getByLabel('Policy').selectOption('Use data');
  await app.click('Options');
  await app.clickAndChoose('Save the status', join(folder, 'status.csv'));
  await check('The status is saved');
  const statuses = readFileSync(join(folder, 'status.csv'), 'utf8').match(/ACCEPTED|DECLINED|UNKNOWN/g);
  assert.deepEqual(statuses, ['ACCEPTED', 'DECLINED', 'UNKNOWN']);
});
