// A real full disk: a small tmpfs, filled so that each command runs out of room at another point.
// It mounts in a namespace of its own: unshare --map-root-user --mount node tests/soak/full-disk.js

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cdesk, cdeskJson, fixture, root, scratch } from '../support/index.js';

const FREE_KILOBYTES = [0, 16, 36, 64, 128, 200, 300, 450, 700, 1200, 4000];
const [disk, elsewhere] = [scratch(), scratch()];
const [store, backup, filler] = ['store', 'backup', 'filler'].map((name) => join(disk, name));

/** Says whether the command succeeded. If not, it must have been refused for the lack of room. */
function squeezed(kilobytes, ...words) {
  const { bavail, bsize } = statfsSync(disk);
  writeFileSync(filler, Buffer.alloc(Math.max(bavail * bsize - kilobytes * 1024, 0)));
  try {
    cdesk(store, ...words);
    return true;
  } catch (error) {
    assert.equal(error.status, 1, error.stderr);
    assert.match(error.stderr, /disk is full|No space left/);
    return false;
  } finally {
    rmSync(filler);
  }
}

function input(source, from, to) {
  const file = join(elsewhere, 'input.json');
  writeFileSync(file, readFileSync(source, 'utf8').replaceAll(from, to));
  return file;
}

function soak() {
  cdesk(store, 'init');
  cdesk(store, 'import', join(root, 'assets/demo/study.json'));
  cdesk(store, 'backup', '-o', backup);
  const outcomes = {};
  let [documents, studies] = [0, 1];
  for (const free of FREE_KILOBYTES) {
    const attempt = (...words) => {
      const done = squeezed(free, ...words);
      (outcomes[words[0]] ??= { done: 0, refused: 0 })[done ? 'done' : 'refused']++;
      return Number(done);
    };
    const consent = (id) => input(join(root, 'assets/demo/consent.json'), 'DEMO-100', id);
    documents += attempt('record', consent(`kept-${free}`));
    studies += attempt('import', input(fixture('gics-2023.json'), 'Herzregister', `Study${free}`));
    cdesk(store, 'record', consent(`erased-${free}`));
    documents += 1 - attempt('erase', '--domain', 'Demo', '--id', `Pseudonym=erased-${free}`, '--reason', 'Request');
    attempt('backup', '-o', backup);
    cdesk(store, 'verify', backup);
    cdesk(store, 'backup', '-o', backup);
    attempt('restore', backup, '--replace');
    rmSync(join(store, 'replaced'), { recursive: true, force: true });

    assert.equal(cdeskJson(store, 'verify', '--against', backup).documents, documents);
    assert.equal(cdeskJson(store, 'list', 'domains').length, studies);
  }
  console.table(outcomes);
  assert.ok(Object.values(outcomes).every(({ done, refused }) => done > 0 && refused > 0));
}

execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=24m', 'tmpfs', disk]);
try {
  soak();
} finally {
  execFileSync('umount', [disk]);
}
