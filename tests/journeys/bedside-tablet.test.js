// What a Windows tablet adds: touch and pen, pixel ratios, rotation, and assistive technology.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { answerConsent, startForm, strokesOnPad, takePen } from '../support/bedside.js';
import { boxOf } from '../support/in-page.js';
import { ADMIN, cdeskJson, fixture, logIn, openChromium, operate, PORTRAIT } from '../support/index.js';
import { root, scratch, storeWith, until } from '../support/index.js';

/** A tablet on the signature page, with hands to put on it. Places are fractions of the pad. */
async function atPad(t, context) {
  const app = await openChromium(t, { store: storeWith(fixture('gics-2023.json')), hasTouch: true, ...context });
  await logIn(app);
  await startForm(app, 'HZ-0172', 'Einwilligung Herzregister');
  await answerConsent(app);
  await app.click('Zur Unterschrift');
  await takePen(app, 'Erika Beispiel');
  const { participantMode: draft } = await operate(app, 'show_session');
  const input = await app.page.context().newCDPSession(app.page);

  async function at([x, y]) {
    const box = await app.evaluate(boxOf, '.pad');
    return { x: box.x + x * box.width, y: box.y + y * box.height };
  }
  const pen = async (type, place) =>
    input.send('Input.dispatchMouseEvent', {
      type,
      ...(await at(place)),
      pointerType: 'pen',
      button: 'left',
      clickCount: 1,
      force: 0.5,
    });
  async function touch(type, ...contacts) {
    const placed = contacts.map(async ([id, place, radius = 8]) => ({
      id,
      ...(await at(place)),
      radiusX: radius,
      radiusY: radius,
    }));
    await input.send('Input.dispatchTouchEvent', { type, touchPoints: await Promise.all(placed) });
  }
  /** Waits until the desk holds these strokes, again as fractions. */
  async function saved(expected) {
    const read = async () => {
      const { pen } = await operate(app, 'show_draft', { draft });
      return pen.strokes.map((points) => points.map(([x, y]) => [Math.round(x / 45) / 20, Math.round(y / 15) / 20]));
    };
    await until('the strokes', async () => JSON.stringify(await read()) === JSON.stringify(expected)).catch(() => {});
    assert.deepEqual(await read(), expected);
  }
  return { app, pen, touch, saved };
}

const [A, B, C, D, PALM] = [
  [0.1, 0.7],
  [0.3, 0.2],
  [0.5, 0.7],
  [0.7, 0.3],
  [0.9, 0.9],
];

for (const deviceScaleFactor of [1, 1.5, 3]) {
  test(`at pixel ratio ${deviceScaleFactor} finger and pen write beside a resting palm, and through a rotation`, async (t) => {
    const { app, pen, touch, saved } = await atPad(t, { deviceScaleFactor });
    // The palm lands first, and reports no more than a finger's size.
    await touch('touchStart', [0, PALM]);
    await touch('touchStart', [0, PALM], [1, A]);
    for (const place of [B, C]) await touch('touchMove', [0, PALM], [1, place]);
    await app.page.waitForTimeout(350);
    await touch('touchEnd');
    await saved([[A, B, C]]);

    await touch('touchStart', [0, PALM, 60]);
    await pen('mousePressed', C);
    await touch('touchMove', [0, [0.8, 0.6], 60]);
    await pen('mouseMoved', D);
    await touch('touchEnd');
    // Saved while the pen is still down.
    await saved([
      [A, B, C],
      [C, D],
    ]);

    const before = await strokesOnPad(app);
    await app.resize(PORTRAIT);
    await pen('mouseMoved', A);
    await pen('mouseReleased', A);
    assert.deepEqual(await strokesOnPad(app), before);
    await app.draw('.pad', [[B, D]], 'touch');
    await app.draw(
      '.pad',
      [
        [A, D],
        [B, C],
      ],
      'pen',
    );
    await app.click('Rückgängig');
    await saved([
      [A, B, C],
      [C, D],
      [A, D],
    ]);
    await app.click('Unterschrift bestätigen');
    await app.see('Vielen Dank');
  });
}

/** The demo study with a comprehension question, a single choice, and a physician who must sign. */
function demandingStore() {
  const file = JSON.parse(readFileSync(join(root, 'assets/demo/study.json'), 'utf8'));
  const both = (en, de) => ({ en, de });
  file.study.modules.find(({ key }) => key.includes('Data use')).questions = [
    {
      text: both('Will researchers see your name?', 'Sehen Forschende Ihren Namen?'),
      choices: [both('They will', 'Ja, immer'), both('They will not', 'Nein, nie')],
      correct: 1,
      explanation: both('Your name is replaced by a code.', 'Ihr Name wird durch einen Code ersetzt.'),
    },
  ];
  const [consent] = file.study.templates;
  consent.signers.forEach((signer) => (signer.required = true));
  consent.fields.push({ name: 'Reach me by', type: 'STRING', choices: [{ value: 'Letter' }, { value: 'Phone' }] });
  const path = join(scratch(), 'study.json');
  writeFileSync(path, JSON.stringify(file));
  return storeWith(path);
}

/** Reaches the control by Tab alone, then presses Enter or types. */
async function byKeys(app, name, text) {
  const control = await app.control('button, summary, input', name);
  for (let presses = 0; !(await control.evaluate((it) => it === document.activeElement)); presses++) {
    assert.ok(presses < 80, `Tab never reaches "${name}"`);
    await app.press('Tab');
  }
  await (text === undefined ? app.press('Enter') : app.page.keyboard.type(text));
}

const checker = (app) => async (words, picture) => {
  await app.see(words);
  await app.checkAccessibility();
  if (picture) await app.look(picture);
};

test('every bedside screen is accessible, and all but drawing works by keyboard', async (t) => {
  const app = await openChromium(t, { store: demandingStore() });
  const [check, use] = [checker(app), (name, text) => byKeys(app, name, text)];
  await logIn(app);
  await use('Participant’s id', 'p-17');
  await check('New participant with Pseudonym “p-17”');
  await app.press('Enter');
  await use('Guardian, witness');
  await check('Who else signs?');
  await use('Heart study consent');
  await check('Step 1 of 11', 'tablet-intro');
  await app.select('Language', 'Deutsch');
  await app.see('Schritt 1 von 11');
  await app.select('Sprache', 'English');
  await use('Next');
  await use('I have a question');
  await use('Staff: question answered');
  await use('Staff password', 'not the password');
  await app.press('Enter');
  await check('password is wrong', 'tablet-password');
  await use('Staff password', ADMIN.password);
  await app.press('Enter');
  await until('the question to be cleared', async () => !(await app.text()).includes('Your question is noted'));

  await use('Next');
  await app.see('Step 3 of');
  assert.equal(await app.find('[aria-pressed=true]', ''), null);
  await app.look('tablet-module');
  await use('They will');
  await use('Yes');
  await use('Next');
  await check(/replaced by a code.*still open/, 'tablet-question');
  await use('They will not');
  await use('Next');
  await app.see('Step 4 of');
  await use('Next');
  await use('Decide later');
  // No samples, so their genetic analysis is not asked.
  for (const step of [5, 7, 8]) {
    await app.see(`Step ${step} of`);
    await use('No');
    await use('Next');
  }
  await use('Phone');
  await use('Larger text');
  await check('A few details', 'tablet-details');
  await use('Next');
  await check('Still open', 'tablet-missing');
  await use('No answer yet');
  await app.see('Step 4 of');
  await use('No');
  await use('Next');
  await use('Go to signature');
  await use('First and last name', 'Erika Beispiel');
  await check('Signature: Participant');
  await app.press('Enter');
  await app.draw('.pad');
  await check('Change name');
  await use('Confirm signature');
  await check('Thank you');
  await use('Staff: take over');
  await use('Staff password', ADMIN.password);
  await app.press('Enter');

  await check('Waiting for countersignature');
  await use('Physician signs');
  await use('First and last name', 'Dr. Max Muster');
  await app.press('Enter');
  await app.draw('.pad');
  await use('User name', ADMIN.name);
  await use('Password', ADMIN.password);
  await check('vouch');
  await use('Confirm signature');
  await use('Finish');
  await use('Not wanted');
  await check('Noted: Not wanted');
  const [{ answers }] = cdeskJson(app.store, 'list', 'documents');
  assert.deepEqual(
    Object.keys(answers).filter((name) => answers[name] === 'ACCEPTED'),
    ['Data use'],
  );

  await use('Done');
  await startForm(app, 'P 17', 'Pseudonym p-17', () => check('A very similar id exists', 'tablet-similar'));
  await app.see('Known participant');
  await use('Heart study withdrawal');
  await use('Mark everything');
  await check('Step 1 of 3');
  await use('Next');
  await check('Still permitted Nothing');
});

test('a paper form takes only real past dates, and shows the same day in a zone far away', async (t) => {
  const store = storeWith(fixture('gics-2023.json'));
  const app = await openChromium(t, { store, timezoneId: 'Pacific/Honolulu', env: { TZ: 'Pacific/Honolulu' } });
  const check = checker(app);
  await logIn(app);
  await startForm(app, 'HZ-0400', 'Einwilligung Herzregister', () => app.click('I enter it'));
  await app.see('Enter what is marked');
  for (const [module, mark] of Object.entries({ Behandlungsdaten: 'Ja', Blutproben: 'Not marked', Kontakt: 'Nein' })) {
    await app.page.getByRole('group', { name: module }).getByLabel(mark).check();
  }
  await app.fill('Signed on: Participant', '31.02.2026');
  await app.fill('Signed on: Informing physician', '01.01.2999');
  await app.click('Finish');
  await check(/cannot be finished yet.*“31.02.2026” is not a real date.*in the future/, 'tablet-paper');
  await app.click('Discard draft');
  await check('deleted for good');
  await app.press('Escape');

  await app.fill('Signed on: Participant', '29.2.2024');
  await app.fill('Signed on: Informing physician', '2024-02-29');
  await app.chooseFile(join(root, 'assets/icons/icon.png'), 'Attach a scan');
  await app.control('button', 'Show icon.png');
  await app.click('Finish');
  await app.click('Open document');
  await app.see(/Valid from 2024-02-29.*Participant 2024-02-29/);
});
