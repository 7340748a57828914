// `npm run test:journeys [-- FILE...]`: runs journeys one after another on a display and session bus of their own.

import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './places.js';

const folder = join(root, 'tests/journeys');
const given = process.argv.slice(2);
const options = given.filter((argument) => argument.startsWith('--'));
const files = given.filter((argument) => !options.includes(argument));
if (files.length === 0) {
  const names = readdirSync(folder).filter((name) => name.endsWith('.test.js'));
  files.push(...names.map((name) => join(folder, name)));
}

const node = [process.execPath, '--test', '--test-concurrency=1', '--test-reporter=spec', ...options, ...files];
const display = ['-a', '-s', '-screen 0 1400x1400x24'];
const { status, error } = spawnSync('xvfb-run', [...display, 'dbus-run-session', '--', ...node], { stdio: 'inherit' });
if (error) console.error(`Cannot run xvfb-run (${error.message}). docs/testing.md lists what journeys need.`);
process.exit(status ?? 1);
