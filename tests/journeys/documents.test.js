import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  cdesk,
  cdeskJson,
  fixture,
  logIn,
  openChromium,
  openDemo,
  openWindow,
  pdfInk,
  pdfPageCount,
  pdfText,
  scratch,
  storeWith,
  until,
} from '../support/index.js';

function storeWithDocument() {
  const store = storeWith(fixture('gics-2023.json'));
  const file = join(scratch(), 'entry.json');
  const signed = (role) => ({ role, name: 'Erika Beispiel', signedAt: '2026-03-02T10:15:00+01:00' });
  const entry = {
    template: cdeskJson(store, 'list', 'templates').find(({ type }) => type === 'CONSENT').key,
    ids: { Pseudonym: 'p-17' },
    answers: { Daten: 'ACCEPTED', Proben: 'DECLINED', Kontakt: 'DECLINED' },
    signatures: [signed('participant'), signed('physician')],
  };
  writeFileSync(file, JSON.stringify(entry));
  cdesk(store, 'record', file);
  return store;
}

test('the demo opens with one click, and its documents can be found and saved', async (t) => {
  const app = await openWindow(t);
  const folder = scratch();
  await openDemo(app);
  await app.see('Demo: everyone here is made up');
  await app.open('Documents');
  await app.see('1–25 of 33');
  await app.look('documents');
  await app.click('Next page');
  await app.see('26–33 of 33');

  await app.click('Filters');
  await app.select('Type', 'Withdrawal');
  await app.see('1–3 of 3');
  await app.look('documents-filtered');
  await app.clickAndChoose('Save as CSV', join(folder, 'list.csv'));
  await app.see('list.csv');
  const listed = readFileSync(join(folder, 'list.csv'), 'utf8').match(/DEMO-\d+/g);
  assert.deepEqual(listed.sort(), ['DEMO-004', 'DEMO-013', 'DEMO-022']);

  await app.fill('Search by id', 'demo-030');
  await app.click('Clear search and filters');
  await app.click('DEMO-030');
  await app.see('Contacting you again No');
  await app.see('Erika Beispiel');
  await app.look('document');
  await app.click('PDF');
  await app.look('document-pdf');
  const saved = join(folder, 'signed.pdf');
  await app.clickAndChoose('Save PDF', saved);
  await app.see('signed.pdf');
  assert.match(pdfText(saved), /DEMO-030.*Erika Beispiel/);

  await app.open('Log out');
  await app.see('Set up this device');
});

// WebKit ignores `window.print()` while a driver controls it.
test('printing puts each page of the PDF on one sheet, and nothing of the app', async (t) => {
  const app = await openChromium(t, { store: storeWithDocument() });
  const [saved, printed] = [join(scratch(), 'saved.pdf'), join(scratch(), 'printed.pdf')];
  await logIn(app);
  await app.open('Documents');
  await app.click('p-17');
  await app.click('PDF');
  await app.clickAndChoose('Save PDF', saved);
  await app.evaluate(() => void (window.print = () => (window.printed = true)));
  await app.click('Print');
  await until('the double of the print dialog', () => app.evaluate(() => window.printed));
  await app.page.pdf({ path: printed, format: 'A4' });

  assert.equal(pdfPageCount(printed), pdfPageCount(saved));
  assert.equal(pdfText(printed).trim(), '');
  assert.ok(pdfInk(printed, 1) > pdfInk(saved, 1) / 2, 'the sheet holds its page');
});

test('an export from the window has the same bytes as one from the command', async (t) => {
  const [store, fromWindow, fromCommand] = [storeWithDocument(), scratch(), scratch()];
  const app = await openWindow(t, { store });
  await logIn(app);
  await app.open('Export');
  await app.clickAndChoose('Choose a folder and export', fromWindow);
  await app.see('Templates: 2 · Documents: 1');
  await app.look('export');

  cdesk(store, 'export', '--domain', 'Herzregister', '--format', 'fhir', '-o', fromCommand);
  const contents = (folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  const exported = contents(join(fromWindow, 'Herzregister-FHIR'));
  assert.equal(exported.length, 3);
  assert.deepEqual(exported, contents(fromCommand));
});
