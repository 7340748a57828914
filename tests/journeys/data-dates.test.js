import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cdesk, logIn, openChromium, root, scratch, storeWith } from '../support/index.js';

const demo = join(root, 'assets/demo/study.json');
const { policies } = JSON.parse(readFileSync(demo, 'utf8')).study;
const labelOf = (name) => policies.find(({ key }) => key === `Demo;${name};1.0`).about.label.en;
const [USE, COLLECT, RECONTACT] = ['Use data', 'Collect data', 'Recontact'].map(labelOf);

function ndjson(name, values) {
  const path = join(scratch(), name);
  writeFileSync(path, values.map((value) => `${JSON.stringify(value)}\n`).join(''));
  return path;
}

const consent = (id, Recontact) => ({
  template: 'Demo;Consent;1.0',
  ids: { Pseudonym: id },
  answers: { 'Data use': 'ACCEPTED', Recontact },
  signatures: [{ role: 'participant', signedAt: '2025-03-03T10:15' }],
});

/** Two patients, each with a diagnosis from before their consent and one from after it. */
function hospitalExport() {
  const resources = ['p-1', 'p-2'].flatMap((id) => [
    { resourceType: 'Patient', id, identifier: [{ system: 'urn:psn', value: id }] },
    ...['2024-06', '2025-06'].map((recordedDate) => ({
      resourceType: 'Condition',
      id: `${id}-${recordedDate}`,
      subject: { reference: `Patient/${id}` },
      recordedDate,
    })),
  ]);
  return ndjson('export.ndjson', resources);
}

async function look(app, name) {
  await app.checkAccessibility();
  await app.look(name);
}

test('an author says which data a released study may hand out, and a release keeps to it', async (t) => {
  const store = storeWith(demo);
  cdesk(store, 'record', ndjson('documents.jsonl', [consent('p-1', 'ACCEPTED'), consent('p-2', 'DECLINED')]));
  const app = await openChromium(t, { store });
  await logIn(app);

  await t.test('the collection policy and a further type are set in the designer', async () => {
    await app.open('Studies');
    await app.click('Edit');
    await app.control('[role=tab]', 'Settings').then((tab) => tab.click());
    await app.click('Name a collection policy');
    await app.select('Use policy', USE);
    await app.select('Collection policy', COLLECT);
    await look(app, 'dates-rule-dialog');
    await app.click('Save the rule');
    await app.control('button', `Edit the date rule for ${USE}`);

    await app.click('Add a resource type');
    await app.fill('Resource type', 'CarePlan');
    await app.fill('Element with the date', 'CarePlan.period');
    await app.click('Add to the table');
    await app.see('“CarePlan.period” is no element');
    await look(app, 'dates-type-dialog');
    await app.fill('Element with the date', 'period');
    await app.click('Add to the table');
    await app.control('button', 'Remove CarePlan from the table');
    await look(app, 'dates-settings');

    const path = join(scratch(), 'study.json');
    cdesk(store, 'export', '--domain', 'Demo', '--format', 'study', '-o', path);
    assert.deepEqual(JSON.parse(readFileSync(path, 'utf8')).study.domain.dataDates, {
      policies: [{ policy: 'Use data', collection: ['Collect data'], retrospective: [] }],
      types: [{ resourceType: 'CarePlan', element: 'period' }],
    });
    await app.click('Policies');
    await app.click(USE);
    await app.control('button', `Remove the date rule for ${USE}`);
    await look(app, 'dates-policy');
  });

  await t.test('a release follows the cohort, and keeps only data from the time of the consent', async () => {
    await app.open('Research');
    await app.click(USE);
    await app.click(RECONTACT);
    await app.see('1 of 2 participants');
    await look(app, 'dates-cohort');
    await app.click('Release their data');
    await app.see(/For the cohort of.*Get in touch again/);
    await look(app, 'dates-drop');
    await app.chooseFile(hospitalExport());
    await app.select('Id type of urn:psn', 'Pseudonym');
    await look(app, 'dates-terms');
    await app.click('Check the data');
    await app.see(/1 with data to pass on.*1 left out.*2 permitted.*4 withheld.*date of the data was checked/);
    await app.see('Its date does not lie wholly within');
    await look(app, 'dates-report');

    const folder = scratch();
    await app.clickAndChoose('Choose a folder and release', folder);
    await app.see('The permitted data is saved');
    const lines = readFileSync(join(folder, readdirSync(folder)[0], 'export.ndjson'), 'utf8').trim();
    assert.deepEqual(
      lines.split('\n').map((line) => JSON.parse(line).id),
      ['p-1', 'p-1-2025-06'],
    );
  });

  await t.test('with one policy less and any date, the report warns', async () => {
    await app.click('Remove policy 2');
    await app.select('Date of the data', 'Any date, unchecked');
    await app.click('Check the data');
    await app.see(/2 with data to pass on.*6 permitted.*date of the data was not checked/);
    await look(app, 'dates-unchecked');
  });
});
