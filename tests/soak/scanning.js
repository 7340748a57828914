// `npm run test:journeys -- tests/soak/scanning.js` gives the real window forty pages in colour at 600 dpi, as one PDF.
// It measures the app's peak memory, and the longest time for which the window did not answer. Linux only.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { logIn, openWindow, root, scratch, storeWith, windowNamed, xdotool } from '../support/index.js';
import { printed } from '../support/paper.js';

const [WIDTH, HEIGHT] = [4960, 7016];
const MOST_MEGABYTES = 500;

/** A JPEG on each A4 page, as a scanner writes them. */
function scanned(jpegs) {
  const stream = (entries, bytes) => [`<<${entries}/Length ${bytes.length}>>stream\n`, bytes, '\nendstream'];
  const objects = [
    ['<</Type/Catalog/Pages 2 0 R>>'],
    [`<</Type/Pages/Count ${jpegs.length}/Kids[${jpegs.map((_, page) => `${4 + 2 * page} 0 R`).join(' ')}]>>`],
    stream('', '595.2 0 0 841.9 0 0 cm /I Do'),
    ...jpegs.flatMap((jpeg, page) => [
      [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595.2 841.9]/Contents 3 0 R/Resources<</XObject<</I ${5 + 2 * page} 0 R>>>>>>`,
      ],
      stream(
        `/Subtype/Image/Width ${WIDTH}/Height ${HEIGHT}/ColorSpace/DeviceRGB/BitsPerComponent 8/Filter/DCTDecode`,
        jpeg,
      ),
    ]),
  ];
  const parts = [Buffer.from('%PDF-1.4\n')];
  const length = () => parts.reduce((sum, part) => sum + part.length, 0);
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [number, object] of objects.entries()) {
    index += `${String(length()).padStart(10, '0')} 00000 n \n`;
    parts.push(...[`${number + 1} 0 obj`, ...object, '\nendobj\n'].map((part) => Buffer.from(part)));
  }
  const end = `${index}trailer<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${length()}\n%%EOF\n`;
  return Buffer.concat([...parts, Buffer.from(end)]);
}

function stack(store) {
  const [{ pdf }, folder] = [printed(store, 'Demo;Consent;1.0', '--copies', '10'), scratch()];
  const size = ['-scale-to-x', WIDTH, '-scale-to-y', HEIGHT].map(String);
  execFileSync('pdftoppm', [...size, '-jpeg', '-jpegopt', 'quality=92', pdf, join(folder, 'page')]);
  const jpegs = readdirSync(folder).map((name) => readFileSync(join(folder, name)));
  assert.equal(jpegs.length, 40);
  writeFileSync(join(folder, 'stack.pdf'), scanned(jpegs));
  return join(folder, 'stack.pdf');
}

const megabytes = (pid, line) =>
  Math.round(new RegExp(`${line}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 976.5625);

test('forty pages at 600 dpi become ten drafts, within the memory and with the window alive', async (t) => {
  const store = storeWith(join(root, 'assets/demo/study.json'));
  const file = stack(store);
  const app = await openWindow(t, { store });
  await logIn(app);
  await app.open('Paper forms');
  const pid = xdotool('getwindowpid', windowNamed('^Consent Desk$'));
  const [before, start] = [megabytes(pid, 'VmRSS'), Date.now()];
  await app.evaluate(() => {
    let last = Date.now();
    globalThis.longestWait = 0;
    setInterval(() => {
      globalThis.longestWait = Math.max(globalThis.longestWait, Date.now() - last);
      last = Date.now();
    }, 20);
  });

  await app.chooseFile(file);
  for (const pages of [10, 20, 30]) await app.see(new RegExp(`\\b[${pages / 10}-4]\\d of 40|10 paper forms`));
  await app.see('10 paper forms to check');
  const [peak, wait] = [megabytes(pid, 'VmHWM'), await app.evaluate(() => globalThis.longestWait)];
  console.log(`${Math.round(statSync(file).size / 1e6)} MB read in ${Math.round((Date.now() - start) / 1000)} s.`);
  console.log(`The app held ${before} MB before and at most ${peak} MB. The window's longest pause was ${wait} ms.`);
  assert.ok(peak < MOST_MEGABYTES);
});
