import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { cdesk, logIn, openChromium, operate, root, storeWith } from '../support/index.js';

const DEMO = join(root, 'assets/demo');
const MONITOR = { name: 'monitor', password: 'only looking' };

/** Whether each screen offers to take participants' data away. */
async function offers(app, who) {
  const shows = async (name, words) => {
    await app.settle();
    await app.look(`${who}-${name}`);
    return words.test(await app.text());
  };
  await app.open('Documents');
  await app.see('DEMO-100');
  const list = await shows('documents', /CSV/);
  await app.click('DEMO-100');
  await app.click('PDF');
  await app.see(/\d pages?/);
  const pdf = await shows('pdf', /Save PDF|Print/);
  await app.open('Participants');
  const statuses = await shows('participants', /Status for a list/);
  await app.open('Worklist');
  const worklist = await shows('worklists', /CSV/);
  return { list, pdf, statuses, worklist };
}

test('Read only is offered nothing to save or print of a participant, where an administrator is', async (t) => {
  const store = storeWith(join(DEMO, 'study.json'));
  cdesk(store, 'record', join(DEMO, 'consent.json'));
  const app = await openChromium(t, { store });
  await logIn(app);
  await operate(app, 'add_user', { ...MONITOR, fullName: '', roles: { everywhere: ['readOnly'] } });
  assert.deepEqual(await offers(app, 'administrator'), { list: true, pdf: true, statuses: true, worklist: true });

  await app.open('Log out');
  await logIn(app, MONITOR);
  assert.deepEqual(await offers(app, 'read-only'), { list: false, pdf: false, statuses: false, worklist: false });
});
