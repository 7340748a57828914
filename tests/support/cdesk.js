import { execFileSync } from 'node:child_process';
import { binary, newStore } from './places.js';

export const ADMIN = { name: 'admin', password: 'correct horse battery' };

/** Runs the command on a store as its administrator. Gives standard output, and throws if it fails. */
export function cdesk(store, ...words) {
  const env = { ...process.env, CDESK_STORE: store, CDESK_USER: ADMIN.name, CDESK_PASSWORD: ADMIN.password };
  return execFileSync(binary('cdesk'), words, { env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 });
}

export const cdeskJson = (store, ...words) => JSON.parse(cdesk(store, ...words, '--json'));

/** A new store in which these files are imported and released. */
export function storeWith(...files) {
  const store = newStore();
  cdesk(store, 'init');
  if (files.length > 0) cdesk(store, 'import', ...files, '--release');
  return store;
}
