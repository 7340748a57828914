import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cdesk, logIn, openChromium, root, scratch, storeWith } from '../support/index.js';

const demo = join(root, 'assets/demo/study.json');
const { policies } = JSON.parse(readFileSync(demo, 'utf8')).study;
const labelOf = (name) => policies.find(({ key }) => key === `Demo;${name};1.0`).about.label.en;
const [USE, COLLECT] = ['Use data', 'Collect data'].map(labelOf);

async function look(app, name) {
  await app.checkAccessibility();
  await app.look(name);
}

test('an author says which data a released study may hand out', async (t) => {
  const store = storeWith(demo);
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
});
