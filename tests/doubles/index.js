// Trust centers for tests, all on loopback.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { root } from '../support/places.js';
import { fhirDouble } from './fhir.js';
import { gicsDouble } from './gics.js';
import { listen } from './listen.js';

/** Medplum's FHIR router, which is no double. Requests are passed on to it. */
async function medplum() {
  const child = spawn(join(root, '../shared/tools/fhir-server'), ['0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill());
  const base = String(await once(child.stdout, 'data'))
    .trim()
    .split(' ')[1];
  async function answer(method, path, body) {
    const response = await fetch(path ? `${base}/${path}` : base, { method, body: JSON.stringify(body) });
    return { status: response.status, body: await response.json() };
  }
  return Object.assign(answer, { stop: () => child.kill() });
}

/** `kind` is `fhir`, `gics`, `uz` or `medplum`. `ask` goes round login and troubles, to look at or plant resources. */
export async function startCenter(kind, state = {}, tls = undefined) {
  const kinds = { fhir: fhirDouble, uz: () => fhirDouble('R5'), gics: () => gicsDouble(state), medplum };
  const ask = await kinds[kind]();
  const { url, close } = await listen(ask, state, tls);
  const all = async (type) =>
    (await ask('GET', `${type}?_count=100000`)).body.entry?.map(({ resource }) => resource) ?? [];
  return { url, state, ask, all, stop: () => [close(), ask.stop?.()] };
}
