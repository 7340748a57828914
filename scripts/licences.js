// Prints the licences of the crates and npm packages that go into the programs, each text once.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const output = (program, words) => execFileSync(program, words.split(' '), { encoding: 'utf8', maxBuffer: 1 << 28 });

const linked = output('cargo', 'tree --locked --workspace --edges normal --prefix none');
const crates = JSON.parse(output('cargo', 'metadata --locked --format-version 1'))
  .packages.filter(({ name, version, source }) => source && linked.includes(`\n${name} v${version}`))
  .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
const modules = JSON.parse(output('npm', 'query .prod'))
  .filter(({ location }) => location)
  .map((module) => ({ ...module, folder: module.path }));

/** Fonts bring licences of their own, a folder or two down. */
function licenceTexts(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|ofl)(?!.*\.(rs|js|ts|map)$)/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => relative(folder, path).split(/[\\/]/).length <= 3)
    .map((path) => readFileSync(path, 'utf8').trim());
}

const holders = new Map();
for (const { name, version, license, folder } of [...crates, ...modules]) {
  console.log(`${name} ${version}: ${license ?? 'see below'}`);
  for (const text of new Set(licenceTexts(folder))) holders.set(text, [...(holders.get(text) ?? []), name]);
}
for (const [text, names] of holders) console.log(`\n==== ${names.join(', ')}\n\n${text}`);
