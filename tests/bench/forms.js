// The MII form as PDF, here and in headless Chromium.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { cdesk } from '../support/cdesk.js';
import { scratch } from '../support/places.js';
import { pdfText } from '../support/poppler.js';
import { openDesk } from './desk.js';
import { medians, timed, timesAsFast } from './report.js';
import { CONSENT, MII, entry, scaled, storeWithForms, workFolder } from './stores.js';

const TURNS = { rounds: scaled(31), warming: scaled(5), rest: 100 };
const LAST_HEADING = /Widerrufsrecht/;
/** What the designer asks for beside the editor. */
const PREVIEW_WIDTH = 800;

/** Every round has other answers, another id and other dates. */
function filledIn(round) {
  const document = entry(round * 25, 5000);
  const answer = (name, index) => [name, ((round * 74 + 1) >> index) & 1 ? 'ACCEPTED' : 'DECLINED'];
  return { ...document, answers: Object.fromEntries(Object.keys(document.answers).map(answer)) };
}

/** The template's own HTML with boxes and signature lines, and no style to speak of. */
function html(study, { ids, answers, signatures }) {
  const [template] = study.templatesConsentTemplate;
  const modules = template.modulesAssignedConsentModule.map(({ moduleKey, displayCheckBoxes = [] }) => {
    const {
      name,
      title = '',
      text = '',
    } = study.modulesConsentModule.find(({ name }) => name === moduleKey.split(';')[1]);
    const box = (answer) => `${answers[name] === answer ? '☒' : '☐'} ${answer === 'ACCEPTED' ? 'Ja' : 'Nein'}`;
    return `${title}${text}<p>${displayCheckBoxes.map(box).join(' ')}</p>`;
  });
  const signed = signatures.map(({ name, place, signedAt }) => `<p>${name}, ${place}, ${signedAt}<hr></p>`);
  const body = [
    template.title,
    `<p>Pseudonym: ${ids.Pseudonym}</p>`,
    template.header,
    ...modules,
    template.footer,
    ...signed,
  ];
  return `<!doctype html><html lang="de"><meta charset="utf-8"><body style="font: 10.5pt sans-serif">${body.join('')}`;
}

async function runningApp(t, store, folder) {
  const [desk, path] = [await openDesk(t, store), join(folder, 'document.json')];
  const record = (document) => (writeFileSync(path, JSON.stringify(document)), desk.ms('record_file', { path }));
  const transcript = async (round) => {
    const document = filledIn(round);
    await record(document);
    const query = { search: document.ids.Pseudonym };
    const [{ id }] = (await desk.run('list_documents', { query, skip: 0, most: 1 })).output.rows;
    await desk.run('show_document', { id });
    const { ms, output } = await desk.run('open_pdf', { id });
    await desk.run('download_pdf', { ticket: output.ticket }, join(folder, 'ours.pdf'));
    return ms;
  };
  const sealed = (round) => {
    const document = filledIn(100 + round);
    const strokes = [Array.from({ length: 120 }, (_, x) => [x, 20 + 15 * Math.sin(x / 3 + round)])];
    return record({ ...document, signatures: document.signatures.map((signature) => ({ ...signature, strokes })) });
  };
  return [transcript, sealed];
}

/** Each round adds a word to the text at the top of the first page. */
async function designer(t) {
  const store = join(workFolder('designer'), 'store');
  cdesk(store, 'init');
  cdesk(store, 'import', MII);
  const desk = await openDesk(t, store);
  const isTemplate = ({ content }) => content.kind === 'template';
  let { content, revision } = (await desk.run('open_study', { domain: 'MII' })).output.items.find(isTemplate);
  return async (round) => {
    content.item.header.de = content.item.header.de.replace('</h2>', ` Wort${round}</h2>`);
    const edits = [{ target: { kind: 'template', key: CONSENT }, base: revision, content }];
    const saved = await desk.run('save_items', { domain: 'MII', edits });
    ({ content, revision } = saved.output.changed.find(isTemplate));
    const printed = await desk.run('preview_blank', { template: CONSENT, language: 'de' });
    const drawn = await desk.run('page_image', { ticket: printed.output.ticket, page: 0, width: PREVIEW_WIDTH });
    return saved.ms + printed.ms + drawn.ms;
  };
}

export async function forms(t) {
  const [study, store, folder] = [JSON.parse(readFileSync(MII, 'utf8').trim()), storeWithForms('forms'), scratch()];
  const [ours, theirs, source] = ['ours.pdf', 'theirs.pdf', 'form.html'].map((name) => join(folder, name));
  const checkBoth = () => [ours, theirs].forEach((pdf) => assert.match(pdfText(pdf), LAST_HEADING));
  const onPath = spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout.trim();
  const executablePath = process.env.CHROMIUM ?? (onPath || chromium.executablePath());

  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const print = async (round) => {
    const text = html(study, filledIn(round));
    let pdf;
    const ms = await timed(async () => {
      await page.setContent(text);
      pdf = await page.pdf({
        tagged: true,
        format: 'A4',
        margin: { top: '22mm', right: '22mm', bottom: '34mm', left: '22mm' },
      });
    });
    writeFileSync(theirs, pdf);
    return ms;
  };
  const sides = [print, ...(await runningApp(t, store, folder)), await designer(t)];
  const [baseline, transcript, sealed, preview] = await medians(sides, TURNS);
  checkBoth();
  await browser.close();
  timesAsFast('The MII form to PDF with new answers, against a running Chromium', transcript, baseline, 5);
  timesAsFast('  with drawn signatures and evidence page, sealed and stored', sealed, baseline);
  timesAsFast('From an edit to the new preview page', preview, baseline, 3);

  writeFileSync(source, html(study, { ...filledIn(0), answers: {} }));
  const flags = ['--headless', '--no-sandbox', '--disable-gpu', '--no-first-run', '--no-pdf-header-footer'];
  // As Playwright starts it: with none of its own traffic, which would only slow it down.
  flags.push('--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-extensions');
  flags.push(`--user-data-dir=${join(folder, 'profile')}`, `--print-to-pdf=${theirs}`, pathToFileURL(source).href);
  const processes = [
    () => timed(() => cdesk(store, 'print', CONSENT, '-o', ours)),
    () => timed(() => execFileSync(executablePath, flags, { stdio: 'ignore' })),
  ];
  const whole = await medians(processes, { rounds: scaled(11), warming: scaled(2), rest: 300 });
  checkBoth();
  timesAsFast('cdesk print with login, against a whole Chromium process', ...whole, 3);
}
