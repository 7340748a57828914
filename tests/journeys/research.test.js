import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { cdesk, logIn, openChromium, openWindow, root, scratch, storeWith } from '../support/index.js';

const USE = 'Store data and use them for research';

const ndjson = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

function write(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

/** p-1, p-2 and p-3 consent, p-2 also to recontact, and p-3 withdraws. */
function record(store) {
  const consent = (id, Recontact) => ({
    template: 'Demo;Consent;1.0',
    ids: { Pseudonym: id },
    answers: { 'Data use': 'ACCEPTED', Recontact },
    signatures: [{ role: 'participant', signedAt: '2025-03-03T10:15' }],
  });
  const withdrawal = {
    template: 'Demo;Withdrawal;1.0',
    ids: { Pseudonym: 'p-3' },
    answers: { 'Withdraw data use': 'WITHDRAWN' },
    consentDate: '2025-04-02',
  };
  const documents = [consent('p-1', 'DECLINED'), consent('p-2', 'ACCEPTED'), consent('p-3', 'DECLINED'), withdrawal];
  cdesk(store, 'record', write('documents.jsonl', ndjson(documents)));
}

/** Four patients with an Observation each, and a ninth line that is cut off. */
function hospitalExport() {
  const resources = [1, 2, 3, 4].flatMap((n) => [
    { resourceType: 'Patient', id: `${n}`, identifier: [{ system: 'https://hospital.example/psn', value: `p-${n}` }] },
    { resourceType: 'Observation', id: `${n}`, subject: { reference: `Patient/${n}` } },
  ]);
  return write('export.ndjson.gz', gzipSync(`${ndjson(resources)}{"resourceType":"Obs`));
}

async function releaseInto(app) {
  const folder = scratch();
  await app.clickAndChoose('Choose a folder and release', folder);
  await app.see('The permitted data is saved');
  const lines = readFileSync(join(folder, readdirSync(folder)[0], 'export.ndjson'), 'utf8').trim();
  return lines.split('\n').map((line) => `${JSON.parse(line).resourceType}/${JSON.parse(line).id}`);
}

/** The real window proves the way of the files, and Chromium has the accessibility check. */
for (const [shell, open] of Object.entries({ window: openWindow, chromium: openChromium })) {
  const check = (app, name) => (shell === 'window' ? app.look(name) : app.checkAccessibility());

  test(`${shell}: the trust center finds a cohort, releases its data, and sets who may read what`, async (t) => {
    const store = storeWith(join(root, 'assets/demo/study.json'));
    record(store);
    const app = await open(t, { store });
    await logIn(app);

    await t.test('the cohort follows the policies and the day, and its query finds the same people', async () => {
      await app.open('Research');
      await app.click(USE);
      await app.see('2 of 3 participants');
      await check(app, 'research-cohort');
      await app.click('Get in touch again');
      await app.see('1 of 3 participants');
      await app.click('FHIR query');
      await app.click('Copy the query');
      await app.see('The query is copied');
      await check(app, 'research-query');
      const found = JSON.parse(
        cdesk(store, 'search', await app.evaluate(() => document.querySelector('textarea').value)),
      );
      assert.deepEqual([found.total, found.entry[0].resource.patient.identifier.value], [1, 'p-2']);

      const [csv, bundle] = ['cohort.csv', 'cohort.json'].map((name) => join(scratch(), name));
      await app.clickAndChoose('Save as CSV', csv);
      await app.see(csv);
      assert.match(readFileSync(csv, 'utf8'), /until\r\np-2,,2035-03-02\r\n$/);
      await app.clickAndChoose('Save as FHIR Bundle', bundle);
      await app.see(bundle);
      assert.deepEqual(JSON.parse(readFileSync(bundle, 'utf8')).entry, found.entry);

      await app.evaluate(() => {
        const day = document.querySelector('input[type=date]');
        day.value = '2025-03-02';
        day.dispatchEvent(new Event('input', { bubbles: true }));
      });
      await app.see('0 of 3 participants');
    });

    await t.test('a release by policy gives its reasons before anything is written', async () => {
      await app.click('Data release');
      await app.see('Include the file with the Patients');
      await check(app, 'research-drop');
      await app.chooseFile(hospitalExport());
      await app.see('Patients: 4');
      await app.select('Keep the data of those who permit', USE);
      await check(app, 'research-terms');
      await app.click('Check the data');
      await app.see('0 permitted');
      await app.select('Id type of https://hospital.example/psn', 'Pseudonym');
      await app.click('Check the data');
      await app.see(/4 permitted.*4 withheld.*1 unreadable.*declined or withdrew.*No document is filed.*line 9/);
      await check(app, 'research-reasons');
      assert.deepEqual(await releaseInto(app), ['Patient/1', 'Observation/1', 'Patient/2', 'Observation/2']);
    });

    await t.test('an admin policy is checked, and then decides on a scope', async () => {
      await app.open('Studies');
      await app.click('Edit');
      await app.control('[role=tab]', 'Settings').then((tab) => tab.click());
      await app.click('Add an admin policy');
      await app.click('Permit');
      await app.fill('Actors', 'monitors');
      await app.fill('Resource types', 'Observation');
      await app.click('Save the rule');
      await app.see('“monitors” is no actor');
      await check(app, 'designer-admin-dialog');
      await app.fill('Actors', 'Group/monitors');
      await app.click('Save the rule');
      await app.control('button', 'Edit the rule for Group/monitors');
      await check(app, 'designer-admin');

      await app.open('Research');
      await app.click('Data release');
      await app.chooseFile(hospitalExport());
      await app.click('Access rules');
      await app.fill('Scope', 'actor/Group/monitors');
      await app.click('Check the data');
      await app.see(/4 permitted.*4 Patient/);

      await app.click('Access Consents');
      await app.clickAndChoose('Choose a folder and export', scratch());
      await app.see('Consents: 1');
      await check(app, 'research-access');
    });

    await t.test('a policy says who may read what until it is released', async () => {
      await app.open('Studies');
      await app.click('Edit');
      await app.click('Policies');
      await app.click('New policy');
      await app.fill('Name', 'Read lab values');
      await app.click('Create');
      await app.settle();
      await app.click('Read lab values');
      await app.click('Add an access rule');
      const typed = {
        Actors: 'Group/lab, Practitioner/7',
        Purpose: 'HRESCH',
        Environment: 'App/lab',
        'Resource types': 'Observation Specimen',
        'Security labels': 'N',
      };
      for (const [label, text] of Object.entries(typed)) await app.fill(label, text);
      await app.click('Save the rule');
      await app.control('button', 'Edit the rule for Group/lab');
      await check(app, 'designer-access');

      const path = join(scratch(), 'study.json');
      cdesk(store, 'export', '--domain', 'Demo', '--format', 'study', '-o', path);
      const { policies } = JSON.parse(readFileSync(path, 'utf8')).study;
      assert.deepEqual(policies.find(({ key }) => key.includes('Read lab values')).access, [
        {
          actors: ['Group/lab', 'Practitioner/7'],
          purpose: 'HRESCH',
          environment: 'App/lab',
          resourceTypes: ['Observation', 'Specimen'],
          labels: ['N'],
        },
      ]);
      await app.click('Back');
      await app.click(USE);
      await app.see('The rules were fixed on release');
      assert.doesNotMatch(await app.text(), /Add an access rule/);
    });
  });
}
