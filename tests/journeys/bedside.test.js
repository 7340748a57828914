import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { answerConsent, countersign, sign, startForm, strokesOnPad, takeBack, takePen } from '../support/bedside.js';
import { ADMIN, cdesk, cdeskJson, fixture, logIn, openWindow, operate, root, scratch } from '../support/index.js';
import { pdfInk, pdfPageCount, pdfText, SIGNATURE, storeWith, until } from '../support/index.js';

const STUDY = fixture('gics-2023.json');
const CONSENT = 'Einwilligung Herzregister';

const documents = (store) => cdeskJson(store, 'list', 'documents');

function permitted(store, id, domain = 'Herzregister') {
  const policies = cdeskJson(store, 'status', '--domain', domain, '--id', `Pseudonym=${id}`);
  return policies.filter(({ status }) => status === 'ACCEPTED').map(({ policy }) => policy);
}

/** The pixels in the pen's dark blue, on all pages. */
function penInk(pdf) {
  const isPen = (red, green, blue) => blue > red + 40 && blue > green + 30;
  return Array.from({ length: pdfPageCount(pdf) }, (_, page) => pdfInk(pdf, page + 1, isPen)).reduce((a, b) => a + b);
}

test('from the first start, a gICS form is signed by participant and physician and leaves as PDF and FHIR', async (t) => {
  const app = await openWindow(t, { env: { TZ: 'Europe/Berlin' } });
  await app.click('Set up this device');
  await app.fill('Hospital or site', 'Klinik Beispielstadt');
  await app.fill('User name', ADMIN.name);
  await app.fill('Password', ADMIN.password);
  await app.fill('Repeat', ADMIN.password);
  await app.click('Create administrator');
  await app.click('I have written the key down');
  await app.click('Continue');
  await app.click('Import a study');
  await app.chooseFile(STUDY);
  await app.see('What will change');
  await app.click('Import');
  await app.see('was imported');
  await app.open('Home');

  await startForm(app, ' HZ-0172 ', CONSENT, () => app.look('bedside-start'));
  await answerConsent(app);
  await app.look('bedside-review');
  await app.click('Zur Unterschrift');
  await takePen(app, 'Erika Beispiel');
  await app.draw('.pad', [[[0.5, 0.5]]]);
  await app.click('Unterschrift bestätigen');
  await app.see(/nur ein Punkt/);
  await app.click('Löschen');
  await app.draw('.pad', SIGNATURE, 'pen');
  await app.look('bedside-sign');
  await app.click('Unterschrift bestätigen');
  await app.see('Vielen Dank');

  await app.browser.refresh();
  await app.see('Vielen Dank');
  assert.equal(await app.find('nav button', ''), null);
  await app.look('bedside-thanks');
  await takeBack(app);
  await countersign(app, 'Dr. Max Muster');
  await app.chooseFile(join(root, 'assets/icons/icon.png'));
  await app.control('button', 'Remove icon.png');
  await app.look('bedside-staff');
  await app.click('Finish');
  await app.click('Given on paper');
  await app.see('Noted: Given on paper');
  await app.look('bedside-done');
  const [pdf, folder] = [join(scratch(), 'signed.pdf'), scratch()];
  await app.clickAndChoose('Save', pdf);
  await app.see('signed.pdf');
  await app.open('Export');
  await app.clickAndChoose('Choose a folder and export', folder);
  await app.see('Documents: 1');

  const [stored, ...others] = documents(app.store);
  assert.deepEqual(others, []);
  assert.deepEqual(stored.ids, { Pseudonym: 'HZ-0172' });
  assert.deepEqual(stored.answers, { Daten: 'ACCEPTED', Kontakt: 'ACCEPTED', Proben: 'DECLINED' });

  const words = ['HZ-0172', 'Behandlungsdaten', 'Ja', 'Blutproben', 'Nein', '3B', 'Erika Beispiel', 'Dr. Max Muster'];
  assert.match(pdfText(pdf), new RegExp(words.join('.*')));
  // Both signatures and the three crosses come to about 2600 pixels, so one signature alone stays well below this.
  assert.ok(penInk(pdf) > 2000, `${penInk(pdf)} pixels of ink`);

  const exported = join(folder, 'Herzregister-FHIR');
  const bundles = readdirSync(exported)
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(join(exported, name), 'utf8')));
  const all = (type) =>
    bundles
      .flatMap(({ entry }) => entry.map(({ resource }) => resource))
      .filter(({ resourceType }) => resourceType === type);
  assert.equal(all('Patient')[0].identifier[0].value, 'HZ-0172');
  const provisions = all('Consent').flatMap(({ provision }) => provision.provision);
  assert.deepEqual(Object.fromEntries(provisions.map(({ code, type }) => [code[0].coding[0].code, type])), {
    Daten_erheben: 'permit',
    Daten_nutzen: 'permit',
    Proben_lagern: 'deny',
    Kontakt_aufnehmen: 'permit',
  });
  assert.deepEqual(
    all('Provenance')[0].signature.map(({ data }) => data.length > 1000),
    [true, true],
  );
  const attached = all('DocumentReference').flatMap(({ content }) => content.map(({ attachment }) => attachment.data));
  assert.ok(attached.includes(readFileSync(pdf, 'base64')), 'the Bundle holds the very PDF that was saved');
});

test('a guardian’s consent counts only once the physician has countersigned with her own password', async (t) => {
  const app = await openWindow(t, { store: storeWith(STUDY) });
  const physician = { name: 'ornek', password: 'her own password' };
  await logIn(app);
  await operate(app, 'add_user', { ...physician, fullName: 'Dr. Ayşe Örnek', roles: { everywhere: ['readOnly'] } });
  await startForm(app, 'HZ-0200', CONSENT, async () => {
    await app.click('Guardian, witness or interpreter');
    await app.click('Guardian');
  });
  await answerConsent(app);
  await app.click('Zur Unterschrift');
  await sign(app, 'Łucja Przykład');
  await takeBack(app);
  await app.click('Countersign later');
  await app.see('Go on with HZ-0200');
  await app.look('bedside-home');
  assert.deepEqual(permitted(app.store, 'HZ-0200'), []);

  await app.click('Go on with HZ-0200');
  await app.see('Waiting for countersignature');
  await countersign(app, 'Örnek', physician);
  await app.click('Finish');
  await app.see('Saved: Consent');
  assert.deepEqual(permitted(app.store, 'HZ-0200'), ['Daten_erheben', 'Daten_nutzen', 'Kontakt_aufnehmen']);
  const [{ id }] = documents(app.store);
  const { signatures } = await operate(app, 'show_document', { id });
  assert.deepEqual(
    signatures.map(({ role, name, confirmation }) => [role, name, confirmation]),
    [
      ['guardian', 'Łucja Przykład', null],
      ['physician', 'Dr. Ayşe Örnek', { kind: 'password', user: 'ornek' }],
    ],
  );
});

test('a partial withdrawal shows what stays permitted, and needs no signature', async (t) => {
  const [store, file] = [storeWith(join(root, 'assets/demo/study.json')), join(scratch(), 'consent.json')];
  const signatures = [{ role: 'participant', signedAt: '2026-03-02' }];
  const answers = { 'Data use': 'ACCEPTED', Recontact: 'ACCEPTED' };
  writeFileSync(
    file,
    JSON.stringify({ template: 'Demo;Consent;1.0', ids: { Pseudonym: 'p-17' }, answers, signatures }),
  );
  cdesk(store, 'record', file);
  const before = permitted(store, 'p-17', 'Demo');
  const app = await openWindow(t, { store });
  await logIn(app);
  await startForm(app, 'p-17', 'Heart study withdrawal', async () => {
    await app.see(/Known participant.*Choose the form Heart study withdrawal/);
    await app.look('bedside-known');
  });
  await app.see('Step 1 of 3');
  await app.evaluate(() => document.querySelectorAll('.answer button')[3].click());
  await app.control('[aria-pressed=true]', 'I withdraw');
  await app.look('bedside-withdrawal');
  await app.click('Next');
  await app.see(/No longer permitted Get in touch again Still permitted Collect treatment data/);
  await app.look('bedside-remaining');
  await app.click('Go to signature');
  await app.click('Go on without signing');
  await app.click('Staff: take over');
  await app.fill('Staff password', ADMIN.password);
  await app.click('Confirm');
  await app.click('Finish');
  await app.see(/Saved: Withdrawal.*No longer permitted Get in touch again.*Still permitted Collect/);
  await app.look('bedside-withdrawn');

  const after = permitted(store, 'p-17', 'Demo');
  assert.ok(after.length > 0 && after.length < before.length);
  assert.deepEqual(
    after,
    before.filter((policy) => !/contact/i.test(policy)),
  );
});

test('after the process is killed in mid-signature, the draft resumes with its answers and its stroke', async (t) => {
  const first = await openWindow(t, { store: storeWith(STUDY) });
  await logIn(first);
  await startForm(first, 'HZ-0300', CONSENT);
  await answerConsent(first);
  await first.click('Zur Unterschrift');
  await takePen(first, 'Erika Beispiel');
  await first.draw('.pad', SIGNATURE.slice(0, 1));
  const drawn = await strokesOnPad(first);
  const { participantMode: draft } = await operate(first, 'show_session');
  const savedPoints = async () => (await operate(first, 'show_draft', { draft })).pen.strokes[0]?.length;
  await until('the stroke to be saved', async () => (await savedPoints()) === drawn[0].split('Q').length - 1);
  await first.kill();

  const app = await openWindow(t, { store: first.store });
  await logIn(app);
  await app.click('Go on with HZ-0300');
  await app.click('Hand to participant');
  await app.see('Erika Beispiel');
  assert.deepEqual(await strokesOnPad(app), drawn);
  await app.draw('.pad', SIGNATURE.slice(1));
  await app.click('Unterschrift bestätigen');
  await takeBack(app);
  await countersign(app, 'Dr. Max Muster');
  await app.evaluate((finish) => [finish.click(), finish.click()].length, await app.control('button', 'Finish'));
  await app.see('Saved: Consent');
  assert.deepEqual(
    documents(app.store).map(({ id, answers }) => [id, answers]),
    [[draft, { Daten: 'ACCEPTED', Kontakt: 'ACCEPTED', Proben: 'DECLINED' }]],
  );
});
