import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { openHarness } from '../harness/open.js';
import { fixture, pdfText, root, scratch, storeWith, until } from '../support/index.js';

/** The demo study, with a version 1.1 of its consent that has another title. */
function amendedStudy() {
  const file = JSON.parse(readFileSync(join(root, 'assets/demo/study.json'), 'utf8'));
  const [consent] = file.study.templates;
  const title = { ...consent.title, en: consent.title.en.replace('study', 'trial') };
  file.study.templates.push({ ...consent, key: 'Demo;Consent;1.1', title });
  const path = join(scratch(), 'study.json');
  writeFileSync(path, JSON.stringify(file));
  return path;
}

function paste(html) {
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/html', html);
  document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
}

test('an author works with rich text', async (t) => {
  const app = await openHarness(t, { store: storeWith(amendedStudy()), hasTouch: true });
  const { page } = app;
  const editor = page.getByRole('textbox', { name: 'Text' });
  const set = (state) => app.evaluate((state) => void Object.assign(window.harness, state), state);
  const html = () => app.evaluate(() => window.harness.value);
  const tap = (name) => page.getByRole('button', { name, exact: true }).tap();

  async function begin(value) {
    await set({ value });
    await editor.focus();
    await app.press('Control', 'End');
    await app.settle();
  }

  async function saved(expected) {
    await until('the text', async () => (await html()) === expected).catch(() => {});
    assert.equal(await html(), expected);
  }

  await t.test('by touch: a heading, emphasis, a site value and a box', async () => {
    await begin('');
    await tap('Headings and boxes');
    await tap('Heading 2');
    await page.keyboard.type('Data\nKept ');
    await tap('Box');
    await tap('Bold');
    await page.keyboard.type('by ');
    await tap('Insert');
    await tap('Clinic');
    await saved(
      '<h2>Data</h2><div style="border: 2px solid #000; padding: 10px"><p>Kept <strong>by {{Clinic}}</strong></p></div>',
    );
    await app.checkAccessibility();
  });

  await t.test('by keyboard: the toolbar is one stop, and a link has a shortcut', async () => {
    await begin('<p>Site</p>');
    await tap('Insert');
    await app.press('Control', 'a');
    for (const key of ['Shift+Tab', 'ArrowRight', 'ArrowRight', 'Enter', 'Control+k']) await app.press(key);
    await app.fill('Address', 'example.org');
    await app.press('Enter');
    await saved('<p><a href="https://example.org"><em>Site</em></a></p>');
  });

  await t.test('colours, alignment and direction show under the content security policy', async () => {
    await set({
      language: 'ar',
      value: '<div style="text-align: center"><span style="color: rgb(230, 0, 0)">نعم</span></div>',
    });
    const look = await editor.getByText('نعم').evaluate((word) => {
      const { color, textAlign, direction } = getComputedStyle(word);
      return [color, textAlign, direction];
    });
    assert.deepEqual(look, ['rgb(230, 0, 0)', 'center', 'rtl']);
    await set({ language: 'en' });
  });

  await t.test('a picture is embedded, and gets a description and a width', async () => {
    await begin('');
    await tap('Insert');
    await page.locator('input[type=file]').setInputFiles(join(root, 'assets/icons/icon.png'));
    await editor.locator('img[src]').click();
    await app.click('Size and description');
    await app.fill('Description', 'Logo');
    await app.click('25%');
    await app.click('Apply');
    assert.match(await html(), /^<p><img width="25%" src="data:image\/png;base64,[^"]+" alt="Logo"><\/p>$/);
  });

  await t.test('Markdown, a paste from Word and a copy of its own come in with their structure', async () => {
    await begin('');
    await app.click('Markdown');
    await app.fill('Markdown', '## Head\n\n- *one*');
    await app.click('Apply');
    await saved('<h2>Head</h2><ul><li><em>one</em></li></ul>');

    await begin('');
    await app.evaluate(paste, readFileSync(fixture('pasted-from-word.html'), 'utf8'));
    await app.see('morgens');
    assert.match(await html(), /^<h1>1. Ihre Daten<\/h1>.*<ol type="a"><li>morgens<\/li>/);

    await begin('<p>a <span style="font-size: 2em">b</span></p>');
    for (const key of ['Shift+ArrowLeft', 'Control+c', 'Home', 'Control+v']) {
      await app.press(key);
      await app.settle();
    }
    await saved('<p><span style="font-size: 2em">b</span>a <span style="font-size: 2em">b</span></p>');
  });

  await t.test('scripts, handlers and remote pictures never run or load, and the author is told', async (t) => {
    const requests = [];
    const server = createServer((request, response) => response.end(void requests.push(request.url)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    t.after(() => server.close());
    const address = `http://127.0.0.1:${server.address().port}`;
    const text = `<p onclick="window.ran = true" style="background: url(${address}/back)">Hello<script>window.ran = true</script>
      <img src="${address}/picture" onerror="window.ran = true"><iframe src="${address}/frame"></iframe></p>`;
    // The policy is the second line of defence: nothing may get as far as being blocked by it.
    const blocked = [];
    page.on('console', (message) => message.text().includes('Content Security Policy') && blocked.push(message.text()));

    const typeInto = (tray, dialog) => async () => {
      await app.click(tray);
      await app.click(dialog);
      await app.fill(dialog, text);
      await app.click('Apply');
    };
    for (const bringIn of [
      () => app.evaluate(paste, text),
      typeInto('Other tools', 'HTML source'),
      typeInto('Insert', 'Markdown'),
    ]) {
      await begin('');
      await bringIn();
      await app.see('Pictures that were only linked');
      await app.see(/This was removed from the text.*<script>/);
      await editor.getByText('Hello').click();
      assert.doesNotMatch(await html(), /script|onclick|onerror|127\.0\.0\.1/);
    }
    await fetch(`${address}/control`);
    assert.deepEqual([requests, blocked, await app.evaluate(() => window.ran)], [['/control'], [], undefined]);
  });

  await t.test('a text that is only to be read cannot be changed', async () => {
    await set({ value: '<p>Released</p>', readonly: true });
    await editor.click();
    await page.keyboard.type('x');
    await app.evaluate(paste, '<p>x</p>');
    await app.settle();
    assert.deepEqual([await html(), await page.getByRole('toolbar').count()], ['<p>Released</p>', 0]);
  });

  await t.test('a Word file is split at the chosen level', async () => {
    await set({ importing: true });
    await app.chooseFile(join(root, 'assets/icons/icon.png'));
    await app.see('neither a Word document nor Markdown');
    await app.chooseFile(fixture('information.docx'));
    await app.see('Footnotes and endnotes now stand below');
    await app.checkAccessibility();
    await app.click('Level 3');
    await app.click('Add 5 modules');
    const sections = await app.evaluate(() => window.harness.sections.map(({ name, title }) => [name, title]));
    assert.deepEqual(sections[3], ['Ablauf', '<h3>Ablauf</h3>']);
  });

  await t.test('two versions are compared on screen and as a PDF', async () => {
    await set({ versions: { old: 'Demo;Consent;1.0', new: 'Demo;Consent;1.1' } });
    await app.see('Other languages in which this text has changed: en');
    await app.click('English');
    await app.see('trial');
    assert.deepEqual(await page.locator('del, ins').allTextContents(), ['study', 'trial']);
    await app.checkAccessibility();
    await app.click('PDF for the ethics committee');
    const path = join(scratch(), 'comparison.pdf');
    await app.clickAndChoose('Save PDF', path);
    assert.match(pdfText(path), /Consent to the study\s*trial/);
  });
});
