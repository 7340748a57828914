import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { ADMIN, cdesk, cdeskJson, logIn, openChromium, openWindow } from '../support/index.js';
import { root, scratch, storeWith, until } from '../support/index.js';

const DEMO = join(root, 'assets/demo');

function storeWithAConsent() {
  const store = storeWith(join(DEMO, 'study.json'));
  const pdf = join(scratch(), 'signed.pdf');
  cdesk(store, 'pdf', cdesk(store, 'record', join(DEMO, 'consent.json')).trim(), '-o', pdf);
  return { store, pdf };
}

/** Made by OpenSSL, with the password `secret`. */
function siteCertificate() {
  const cwd = scratch();
  const openssl = (words) => execFileSync('openssl', words.split(' '), { cwd, stdio: 'pipe' });
  openssl('req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=Beispielklinik -keyout key -out crt');
  openssl('pkcs12 -export -in crt -inkey key -out site.p12 -passout pass:secret');
  return join(cwd, 'site.p12');
}

async function inspect(app, name) {
  await (app.checkAccessibility ? app.checkAccessibility() : app.look(name));
}

async function restoreFrom(app, folder, picture, password = ADMIN.password) {
  await app.clickAndChoose('Choose the folder with the backups', folder);
  await app.fill('User name', ADMIN.name);
  await app.fill('Password or recovery key', password);
  await inspect(app, picture);
  await app.click('Check and restore');
}

async function openErasure(app, id) {
  await app.open('Participants');
  await app.fill('Search by id', id);
  await app.press('Enter');
  await app.click('Erase this participant');
  await app.see('What will be erased');
}

// The real window has the native dialogs, and Chromium has the check for accessibility.
for (const [where, open] of Object.entries({ 'the window': openWindow, Chromium: openChromium })) {
  test(`in ${where}, an administrator backs up, checks, seals, erases and restores`, async (t) => {
    const { store, pdf } = storeWithAConsent();
    const [folder, temporary] = [scratch(), scratch()];
    const app = await open(t, {
      store,
      env: { TMPDIR: temporary, XDG_CACHE_HOME: temporary, XDG_DATA_HOME: temporary },
    });
    await logIn(app);
    await app.see('No daily backup is set up');
    await inspect(app, 'security-home');
    await app.click('Backups');
    await app.see('There is none yet');
    await inspect(app, 'security-backups-none');
    await app.clickAndChoose('Choose a folder', folder);
    await app.see('consent-desk-daily-');
    await app.clickAndChoose('Back up now', folder);
    await app.see('Backed up to');
    assert.equal(readdirSync(folder).length, 2);

    await app.click('Checks');
    await app.chooseFile(pdf);
    await app.see('signed.pdf is the very file that is stored here');
    await app.clickAndChoose('Compare with a backup', folder);
    await app.see('The trail agrees with all 2 copies');
    await inspect(app, 'security-checks');
    appendFileSync(pdf, '\n');
    await app.chooseFile(pdf);
    await app.see('seal is broken');

    await app.click('Seal');
    await app.chooseFile(siteCertificate());
    await app.fill('Password of site.p12', 'secret');
    await app.press('Enter');
    await app.see('New forms are sealed by Beispielklinik');
    await inspect(app, 'security-seal');

    // A command works beside the open app.
    const withdrawal = join(scratch(), 'withdrawal.json');
    const answers = { 'Withdraw data use': 'WITHDRAWN' };
    writeFileSync(
      withdrawal,
      JSON.stringify({ template: 'Demo;Withdrawal;1.0', ids: { Pseudonym: 'DEMO-100' }, answers }),
    );
    cdesk(store, 'export', '--domain', 'Demo', '--format', 'fhir', '-o', scratch());
    cdesk(store, 'record', withdrawal);
    await openErasure(app, 'DEMO-100');
    await app.see(/newer than the last export.*Documents 2.*consent-desk-daily-.*Documents exported/);
    await app.fill('Reason', 'Asked for by DEMO-100');
    await app.click('Erase although');
    await app.click('I understand');
    await inspect(app, 'security-erase');
    await app.click('Erase for good');
    await app.see('must not hold the participant’s name or id');
    await app.fill('Reason', 'Request 4/26');
    await app.click('Erase for good');
    await app.see(/The participant is erased from this device.*Their no stays/);
    await inspect(app, 'security-erased');
    assert.equal(cdeskJson(store, 'verify', '--against', folder).documents, 0);

    await app.open('Security');
    await app.see('Participant erased');
    await inspect(app, 'security-trail');
    await app.click('Filters');
    await app.select('Topic', 'Erasures');
    await app.see(/^(?!.*Logged in).*Request 4\/26/);
    await inspect(app, 'security-trail-filtered');
    const csv = join(scratch(), 'trail.csv');
    await app.clickAndChoose('Save as CSV', csv);
    await app.see('trail.csv');
    assert.match(readFileSync(csv, 'utf8'), /admin,Participant erased,,Request 4\/26/);
    await app.evaluate(() => document.querySelector('tbody button').click());
    await app.see('Hash in the chain');
    await inspect(app, 'security-entry');
    await app.click('Close');

    await app.click('Backups');
    await app.see('Holds someone erased');
    await inspect(app, 'security-backups');
    await app.click('Restore a backup');
    await restoreFrom(app, folder, 'security-restore');
    await app.see(/lacks later decisions.*DEMO-100 in Demo: permitted again/);
    await app.fill('Reason', 'Erased by mistake');
    await inspect(app, 'security-restore-guard');
    await app.click('Restore all the same');
    await app.see(/is restored, with one document.*The earlier store is kept/);
    assert.doesNotMatch(await app.text(), /DEMO-100/);
    await inspect(app, 'security-restored');
    await logIn(app);
    await app.see(/The restore has undone later decisions.*DEMO-100/);
    await inspect(app, 'security-restored-home');

    const words = ['DEMO-100', 'Beispiel', 'Recontact'].flatMap((word) => ['-e', word]);
    const found = spawnSync('grep', ['-rla', ...words, dirname(store), folder, temporary], { encoding: 'utf8' });
    assert.deepEqual([found.status, found.stdout], [1, '']);
  });
}

test('an erasure lists where others still name the person, and their no goes only on request', async (t) => {
  const { store } = storeWithAConsent();
  const entry = join(scratch(), 'entry.json');
  const demo = JSON.parse(readFileSync(join(DEMO, 'consent.json'), 'utf8'));
  const others = { ids: { Pseudonym: 'DEMO-200' }, comment: 'Not DEMO-100', fields: { Ward: 'Beside DEMO-100' } };
  writeFileSync(entry, JSON.stringify({ ...demo, ...others }));
  cdesk(store, 'record', entry);
  const statusOf = (id) => cdeskJson(store, 'status', '--domain', 'Demo', '--id', `Pseudonym=${id}`)[0].status;
  const app = await openChromium(t, { store });
  await logIn(app);

  await openErasure(app, 'DEMO-100');
  await app.see(/On one form of someone else.*Their no stays.*Document \w{8} of DEMO-200: in a field/);
  await app.click('Erase their no too');
  await app.see('The no of DEMO-100 will cease to count');
  await app.fill('Reason', 'Request 4/26');
  await app.click('I understand');
  await app.checkAccessibility();
  await app.look('security-erase-no');
  await app.click('Erase for good');
  await app.see(/The participant is erased from this device.*DEMO-200: in a field/);
  assert.doesNotMatch(await app.text(), /Their no stays/);
  assert.equal(statusOf('DEMO-100'), 'UNKNOWN');

  cdesk(store, 'erase', '--domain', 'Demo', '--id', 'Pseudonym=DEMO-200', '--reason', 'Request 5/26');
  assert.equal(statusOf('DEMO-200'), 'DECLINED');
  await app.open('Participants');
  await app.fill('Search by id', 'DEMO-200');
  await app.click('Ask about Pseudonym');
  await app.click('Erase this participant');
  await app.see('only their no is kept');
  await app.look('security-kept-no');
  await app.click('Erase their no too');
  await app.fill('Reason', 'Request 6/26');
  await app.look('security-kept-no-guard');
  await app.click('Erase it anyway');
  await until('the no to go', () => statusOf('DEMO-200') === 'UNKNOWN');
});

test('a new device is restored at its first start, and makes the daily backup that is due by itself', async (t) => {
  const { store } = storeWithAConsent();
  const folder = scratch();
  cdesk(store, 'backup', '--daily', folder);
  // A zone in which it is midnight now.
  const TZ = `XXX+${new Date(Date.now() + 1000).toISOString().slice(11, 19)}`;
  const carried = scratch();
  cdesk(store, 'backup', '-o', carried);
  rmSync(store, { recursive: true });

  const app = await openWindow(t, { store, env: { TZ } });
  await app.see('Bring back the data');
  await app.look('security-first-start');
  await app.click('Restore a backup');
  await restoreFrom(app, carried, 'security-first-restore', 'not this one');
  await app.see('The backup does not open');
  await app.fill('Password or recovery key', ADMIN.password);
  await app.click('Check and restore');
  await app.see('is restored, with one document');
  await logIn(app);
  await until('a second daily backup', () => readdirSync(folder).filter((name) => name.includes('daily')).length === 2);
});
