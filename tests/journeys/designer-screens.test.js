import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cdesk, editCopyOfDemo, logIn, openChromium, root, scratch, storeWith, until } from '../support/index.js';

/** The demo study, and a copy of it whose consent is open in the editor. */
async function editCopy(t) {
  const app = await openChromium(t, { store: storeWith(join(root, 'assets/demo/study.json')) });
  await logIn(app);
  await editCopyOfDemo(app);
  return app;
}

/** The copy as it is in the store. */
async function stored(app) {
  await app.settle();
  const path = join(scratch(), 'copy.json');
  cdesk(app.store, 'export', '--domain', 'Copy', '--format', 'study', '-o', path);
  return { path, file: JSON.parse(readFileSync(path, 'utf8')) };
}

const outline = async (app) =>
  (await stored(app)).file.study.templates[0].modules
    .slice(-2)
    .map(({ module, parent }) => `${module.split(';')[1]} < ${parent}`);

test('the editor', async (t) => {
  const app = await editCopy(t);
  const handles = app.page.locator('[data-row] button[aria-describedby]');

  await t.test('moves and nests modules by keyboard and by dragging, and undoes and redoes that', async () => {
    const before = await outline(app);
    await handles.last().focus();
    for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowRight']) await app.press(key);
    assert.ok(await handles.last().evaluate((handle) => handle === document.activeElement));
    const nested = await outline(app);
    assert.notDeepEqual(nested, before);

    await handles.last().dragTo(app.page.locator('[data-row="0"]'), { targetPosition: { x: 80, y: 3 } });
    await app.settle();
    assert.equal((await stored(app)).file.study.templates[0].modules[0].module, 'Copy;Findings;1.0');
    await app.press('Control', 'z');
    await until('undo', async () => (await outline(app)).join() === nested.join());
    await app.click('Redo');
    assert.equal((await stored(app)).file.study.templates[0].modules[0].module, 'Copy;Findings;1.0');
  });

  await t.test('explains a change that breaks a rule, and takes it back', async () => {
    await app.click('Signatures');
    await app.click('A yes needs this signature');
    await app.see('A consent needs the signature of the participant');
    await app.checkAccessibility();
    await app.click('Take the change back');
    assert.ok((await stored(app)).file.study.templates[0].signers[0].required);
  });

  await t.test('does not silently overwrite what was changed elsewhere', async () => {
    await app.click('Closing and contact');
    for (const [button, kept] of [
      ['Take the other changes', 'Theirs 0'],
      ['Overwrite them with mine', 'Mine'],
    ]) {
      const { path, file } = await stored(app);
      const contact = file.study.templates[0].contact;
      contact.de = contact.de === 'Theirs 0' ? 'Theirs 1' : 'Theirs 0';
      writeFileSync(path, JSON.stringify(file));
      cdesk(app.store, 'import', path);
      await app.fill('Contact', 'Mine');
      await app.click(button);
      assert.equal((await stored(app)).file.study.templates[0].contact.de, kept);
    }
  });

  await t.test('saves a single choice, a period and an end date', async () => {
    await app.click('Expiry and settings');
    await app.fill('Months', '6');
    await app.fill('Or ends before', '2090-01-31');
    await app.click('Fields');
    await app.select('Content', 'Single choice');
    await app.click('Add a choice');
    await app.fill('Name', 'North');
    await app.press('Enter');
    const { expiration, fields } = (await stored(app)).file.study.templates[0];
    assert.deepEqual(
      [expiration.period, expiration.date, fields[0].choices[0].value],
      ['P30Y6M', '2090-01-31', 'North'],
    );
  });

  await t.test('says who shares a module of its next version, which can be deleted and brought back', async () => {
    await app.click('More actions');
    await app.click('New version');
    await app.click('Create');
    await app.click('Blood samples');
    await app.see('also appear in Heart study consent (demo) (Consent, 1.0)');
    await app.look('designer-shared');
    await app.click('Take out of this template');
    await app.click('Add a module');
    await app.click('From the module library');
    await app.click('Taking part in the study');
    await app.see('is held more than once');
    await app.click('Blood samples');
    await app.click('More actions');
    await app.click('Delete');
    await app.click('Delete');
    await app.see('is deleted');
    assert.equal((await stored(app)).file.study.templates.length, 3);
    await app.click('Undo');
    await app.see('Consent · 1.1');
  });

  await t.test('adds the sections of a Markdown file as modules', async () => {
    const path = join(scratch(), 'leaflet.md');
    writeFileSync(path, '# Risks\n\nThere are *few*.\n\n# Costs\n\nNone.\n');
    await app.click('Add a module');
    await app.click('From a Word or Markdown file');
    await app.chooseFile(path);
    await app.click('Add 2');
    await app.control('button', 'Move Costs');
    const { modules } = (await stored(app)).file.study;
    assert.match(modules.find(({ key }) => key === 'Copy;Risks;1.0').text.de, /There are <em>few<\/em>/);
  });

  await t.test('has no barrier that axe finds in its panes', async () => {
    await app.click('Tablet');
    await app.page.locator('[data-row="2"] button[aria-current]').click();
    await app.click('Add a question');
    for (const label of ['Question', 'Choice 1', 'Choice 2']) await app.fill(label, `Sample ${label}`);
    await app.page.locator('summary').click();
    await app.look('designer-tablet');
    await app.checkAccessibility();
    await app.click('Preview');
    for (const pane of ['Fields', 'Languages', 'Withdrawal and versions', 'Expiry and settings', 'Check and release']) {
      await app.click(pane);
      await app.look(`designer-${pane}`);
      await app.checkAccessibility();
    }
    await app.press('Escape');
  });

  await t.test(
    'leads back to the study, which refuses to delete what is in use and has no barrier either',
    async () => {
      await app.click('Back');
      await app.click('Site values');
      await app.click('New site value');
      await app.fill('Name', 'Phone');
      await app.press('Enter');
      await app.see('Stands in texts as {{Phone}}');
      for (const tab of ['Site values', 'Settings', 'Policies']) {
        await app.click(tab);
        await app.look(`designer-${tab}`);
        await app.checkAccessibility();
      }
      await app.page.locator('tbody button').first().click();
      await app.click('Choose a code');
      await app.fill('Search', 'biomat lagern');
      await app.look('designer-mii');
      await app.checkAccessibility();
      await app.click('BIOMAT lagern verarbeiten');
      await app.see('30 years');
      await app.look('designer-policy');
      await app.click('More actions');
      await app.click('Delete');
      await app.click('Delete');
      await app.see(/cannot be deleted, because these depend on it: Module “/);
    },
  );
});
