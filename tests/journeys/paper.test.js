import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  cdesk,
  cdeskJson,
  fixture,
  logIn,
  openChromium,
  openWindow,
  pdfPageCount,
  pdfText,
  root,
  scratch,
  storeWith,
} from '../support/index.js';
import { fakeCamera, photograph, printed } from '../support/paper.js';

const DEMO = join(root, 'assets/demo/study.json');
const CONSENT = 'Demo;Consent;1.0';

/** Signed, and yes to all but being contacted. */
const asMeant = ({ module, answer, role }) =>
  role || answer === (['Recontact', 'Findings'].includes(module) ? 'DECLINED' : 'ACCEPTED');

function written(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

/** Drops these files, by name, on the first file picker. */
function drop(app, files) {
  return app.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.querySelector('input[type=file]').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
  );
}

test('a printed form is photographed, put right at the bedside, saved and exported', async (t) => {
  const store = storeWith(DEMO);
  const app = await openWindow(t, { store });
  await logIn(app);
  await app.open('Paper forms');
  await app.look('paper-start');
  await app.click('Heart study consent');
  await app.click('One person');
  await app.fill('Pseudonym', 'HZ-0417');
  await app.look('paper-print');
  await app.click('Show the pages');
  const form = {
    pdf: join(scratch(), 'form.pdf'),
    marks: printed(store, CONSENT, '--language', 'en', '--id', 'Pseudonym=HZ-0417').marks,
  };
  await app.clickAndChoose('Save', form.pdf);
  await app.see('form.pdf');
  await app.click('Close');

  const carelessly = (mark) =>
    mark.module === 'Samples' || (asMeant(mark) && mark.module !== 'Findings' && mark.role !== 'participant');
  await app.chooseFile(photograph(form, 4, carelessly));
  await app.see(/HZ-0417.*Pages 1, 2, 3 are missing.*Not signed: Participant/);
  await app.chooseFile(photograph(form, 2, carelessly, 187));
  await app.see('Unclear: Blood samples');
  await app.chooseFile(photograph(form, 3, carelessly, -8));
  await app.see(/Page 1 is missing.*Not answered: Additional findings/);
  await app.look('paper-review');

  await app.chooseFile(join(root, 'assets/icons/icon.png'));
  await app.see('icon.png: No page of a form was found');
  await app.chooseFile(written('cut.pdf', readFileSync(form.pdf).subarray(0, 9000)));
  await app.see(/Page 1 is missing.*cut.pdf: The PDF is damaged/);
  await app.fill('Signed on: Participant', '2.3.2026');
  await app.click('Confirm and save');
  await app.see('No signature was found on the pages for: Participant');
  await app.look('paper-unseen-signature');
  await app.click('I can see it. Save');
  await app.see('“Blood samples” could not be read with certainty');
  await app.click('Unclear: Blood samples');
  await app.look('paper-answers');
  await (await app.control('[id$=Samples] label', 'Yes')).click();

  for (const page of [1, 3, 4]) {
    await app.chooseFile(photograph(form, page, asMeant));
    await app.settle();
  }
  await app.see('Nothing is missing');
  assert.doesNotMatch(await app.text(), /could not be read with certainty/);
  await app.fill('Signed on: Participant', '2.3.2026');
  await app.fill('Signed on: Informing physician', '2.3.2026');
  await app.look('paper-signatures');
  await app.click('Confirm and save');
  await app.see('Saved: Consent');

  const [{ id, ids, answers }] = cdeskJson(store, 'list', 'documents');
  assert.deepEqual(ids, { Pseudonym: 'HZ-0417' });
  for (const { module, answer } of form.marks.filter((mark) => mark.module && asMeant(mark)))
    assert.equal(answers[module], answer);
  const [pdf, folder] = [join(scratch(), 'saved.pdf'), scratch()];
  cdesk(store, 'pdf', id, '-o', pdf);
  assert.equal(pdfPageCount(pdf), 4);
  cdesk(store, 'export', '--domain', 'Demo', '--format', 'fhir', '-o', folder);
  const bundles = readdirSync(folder).flatMap((name) => (name.endsWith('.json') ? join(folder, name) : []));
  const resources = bundles.flatMap((path) =>
    JSON.parse(readFileSync(path, 'utf8')).entry.map(({ resource }) => resource),
  );
  const reference = resources.find(({ resourceType }) => resourceType === 'DocumentReference');
  assert.equal(reference.content[0].attachment.data, readFileSync(pdf, 'base64'));
  // `make conformance` names HL7's validator here.
  if (process.env.FHIR_CHECK) execFileSync(process.env.FHIR_CHECK, bundles, { stdio: 'inherit' });
});

test('the camera is refused, then allowed, and takes each page by itself', async (t) => {
  const store = storeWith(DEMO);
  const form = printed(store, CONSENT);
  const app = await openChromium(t, {
    store,
    args: fakeCamera([3, 1, 4, 2].map((page) => photograph(form, page, asMeant))),
  });
  await logIn(app);
  await app.open('Paper forms');
  await app.checkAccessibility();
  await app.page.context().grantPermissions([]);
  await app.click('Photograph pages');
  await app.see('The camera may not be used');
  await app.page.context().clearPermissions();
  await app.page.context().grantPermissions(['camera']);
  await app.click('Try again');
  await app.see(/Page \d is missing/);
  if (process.env.SCREENSHOTS) await app.capture(join(root, 'target/screenshots/paper-camera.png'));

  await app.see('Enter the participant’s id from the paper');
  await app.fill('Pseudonym', 'HZ-0418');
  await app.press('Enter');
  await app.see('Nothing is missing');
  await app.checkAccessibility();
  const icon = readFileSync(join(root, 'assets/icons/icon.png'));
  await drop(app, {
    'huge.png': Buffer.concat([icon.subarray(0, 16), Buffer.alloc(8, 0x7f), icon.subarray(24)]),
    'phone.heic': Buffer.from('\0\0\0\x18ftypheic\0\0\0\0'),
    'locked.pdf': readFileSync(fixture('locked.pdf')),
  });
  await app.see(/Nothing is missing.*huge.png: .*megapixels.*phone.heic: .*HEIC.*locked.pdf: .*password/);
  await app.fill('Signed on: Participant', '2.3.2026');
  await app.click('Confirm and save');
  await app.see('Saved: Consent');
  const [{ ids, answers }] = cdeskJson(store, 'list', 'documents');
  assert.deepEqual([ids.Pseudonym, answers['Data use'], answers.Recontact], ['HZ-0418', 'ACCEPTED', 'DECLINED']);
});

test('forms printed from a list come back as one stack and become a draft each', async (t) => {
  const app = await openChromium(t, { store: storeWith(DEMO) });
  const stack = join(scratch(), 'stack.pdf');
  await logIn(app);
  await app.open('Paper forms');
  await app.click('Heart study refusal');
  await app.click('A list');
  await app.chooseFile(written('ward.csv', 'Pseudonym\nHZ-1\nHZ-2\n'));
  await app.checkAccessibility();
  await app.click('Show the pages');
  await app.clickAndChoose('Save', stack);
  assert.match(pdfText(stack), /HZ-1.*HZ-2/);
  await app.click('Close');
  await app.chooseFile(stack);
  await app.see(/2 paper forms to check/);
  await app.control('button', 'Go on with HZ-2');
});
