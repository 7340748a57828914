// @vitest-environment jsdom
// Every text of the real gICS files, as `cdesk` stores it.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { oneLetterEdits } from './testing';

const files = ['exports', 'repackaged'].flatMap((kind) => {
  const folder = join('../shared/data/gics', kind);
  return readdirSync(folder).map((name) => join(folder, name));
});

function storedTexts(file) {
  const folder = mkdtempSync(join(tmpdir(), 'cdesk-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const env = {
    ...process.env,
    CDESK_STORE: join(folder, 'store'),
    CDESK_USER: 'admin',
    CDESK_PASSWORD: 'long enough',
  };
  const binary = join(process.env.CARGO_TARGET_DIR ?? 'target', 'debug/cdesk');
  const cdesk = (...words) => execFileSync(binary, words, { env, encoding: 'utf8', stdio: 'pipe' });
  cdesk('init');
  cdesk('import', file);
  const [{ key }] = JSON.parse(cdesk('list', 'domains', '--json'));
  cdesk('export', '--domain', key, '--format', 'study', '-o', join(folder, 'study.json'));
  const { modules, templates } = JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8')).study;
  const texts = [...modules, ...templates].flatMap(({ title, text, header, footer }) => [title, text, header, footer]);
  return texts.flatMap((languages) => Object.values(languages ?? {}));
}

test.each(files)('a change of one letter changes that letter alone in %s', { timeout: 300_000 }, (file) => {
  const results = storedTexts(file).map(oneLetterEdits);
  const edits = results.reduce((sum, { edits }) => sum + edits, 0);
  console.info(`${file}: ${results.length} texts, ${edits} edits`);
  expect(results.flatMap(({ wrong }) => wrong)).toEqual([]);
  expect(edits).toBeGreaterThan(0);
});
