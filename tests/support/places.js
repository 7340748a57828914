import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const fixture = (name) => join(root, 'tests/fixtures', name);

export function binary(name) {
  const path = join(process.env.CARGO_TARGET_DIR ?? join(root, 'target'), process.env.CDESK_PROFILE ?? 'debug', name);
  if (!existsSync(path)) throw new Error(`${path} is not built. See docs/testing.md.`);
  return path;
}

export function screenshotPath(name) {
  const folder = join(root, 'target/screenshots');
  mkdirSync(folder, { recursive: true });
  return join(folder, `${name.replace(/[^\w.-]+/g, '-')}.png`);
}

let scratchRoot;

/** A new empty folder, removed when the test file ends. */
export function scratch() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), 'cdesk-'));
    process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 3 }));
  }
  return mkdtempSync(join(scratchRoot, 'x'));
}

/** Where a store can be made. The demo's store lands beside it, so each gets a parent of its own. */
export const newStore = () => join(scratch(), 'store');
