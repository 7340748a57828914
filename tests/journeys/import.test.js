import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cdeskJson, fixture, logIn, openWindow, root, scratch, storeWith } from '../support/index.js';

const STUDY = fixture('gics-2023.json');

function changed(name, change) {
  const path = join(scratch(), name);
  writeFileSync(path, change(readFileSync(STUDY, 'utf8')));
  return path;
}

const templates = (app) => cdeskJson(app.store, 'list', 'templates').map(({ key }) => key);

test('a gICS file is previewed, imported and ready for use', async (t) => {
  const app = await openWindow(t, { store: storeWith() });
  await logIn(app);
  await app.click('Import a study');
  await app.look('import-choose');
  await app.chooseFile(STUDY);
  await app.see(/Domains 1 – – – Templates 2 – – – Modules 4 – – – Policies 4 – – –/);
  await app.look('import-preview');
  assert.deepEqual(templates(app), []);

  await app.click('Import');
  await app.see('“gics-2023.json” was imported');
  await app.see('Herzregister Beispielstadt');
  assert.equal(templates(app).length, 2);
});

test('a truncated file, another kind of file and changed wording are refused by name', async (t) => {
  const app = await openWindow(t, { store: storeWith(STUDY) });
  const stored = () => ['modules', 'templates'].map((kind) => cdeskJson(app.store, 'list', kind));
  const before = stored();
  await logIn(app);
  await app.open('Import');

  await app.chooseFile(changed('cut.json', (text) => text.slice(0, text.length / 2)));
  await app.see('cut.json: The file is incomplete');
  await app.look('import-truncated');
  await app.chooseFile(join(root, 'assets/icons/icon.png'));
  await app.see('icon.png: This is a picture, not a gICS export');

  await app.chooseFile(changed('longer.json', (text) => text.replace('Jahre lang', 'Jahrzehnte lang')));
  await app.see(/Modules – 3 – 1/);
  await app.see(/Daten.*wording/);
  await app.settle();
  assert.equal(await app.find('main footer button', 'Import'), null);
  await app.look('import-refused');
  assert.deepEqual(stored(), before);
});
