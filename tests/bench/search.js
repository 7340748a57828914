// An MII search, here and on Medplum's in-memory FHIR server.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { scratch } from '../support/places.js';
import { openDesk } from './desk.js';
import { medians, timed, timesAsFast } from './report.js';
import { registry, scaled, shared } from './stores.js';

const COUNT = scaled(10_000);
const QUERY =
  'mii-provision-provision-code=urn:oid:2.16.840.1.113883.3.1937.777.24.5.3%7C2.16.840.1.113883.3.1937.777.24.5.3.8';

async function serverWith(t, consents) {
  const server = spawn(shared('tools/fhir-server'), ['0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  t.after(() => server.kill());
  const [line] = await once(createInterface(server.stdout), 'line');
  const base = line.replace('listening ', '');
  for (const consent of consents) {
    const response = await fetch(`${base}/Consent/${consent.id}`, { method: 'PUT', body: JSON.stringify(consent) });
    assert.ok(response.ok, await response.text());
  }
  return base;
}

export async function search(t) {
  const [desk, file] = [await openDesk(t, await registry(t, COUNT)), join(scratch(), 'bundle.json')];
  const here = async (query) => {
    const { ms } = await desk.run('search_consents', { query }, file);
    return { ms, bundle: JSON.parse(readFileSync(file, 'utf8')) };
  };
  const all = (await here('Consent')).bundle.entry.map(({ resource }) => resource);
  assert.equal(all.length, COUNT);
  const base = await serverWith(t, all);
  const there = async (query) => {
    let bytes;
    const ms = await timed(async () => (bytes = await (await fetch(`${base}/Consent?${query}`)).arrayBuffer()));
    return { ms, bundle: JSON.parse(Buffer.from(bytes)) };
  };

  const compare = async (query, rounds) => {
    const answers = new Set();
    const side = (ask) => async () => {
      const { ms, bundle } = await ask(query);
      answers.add(`${bundle.entry.length} of ${bundle.total}`);
      return ms;
    };
    const times = await medians([side(here), side(there)], { rounds, rest: 100 });
    assert.equal(answers.size, 1, `The answers differ: ${[...answers].join(', ')}`);
    return [...answers, times];
  };
  const [page, pageTimes] = await compare(`${QUERY}&_count=50`, 9);
  timesAsFast(`By policy code among ${COUNT}: ${page} matches`, ...pageTimes, 10);
  const [whole, wholeTimes] = await compare(`${QUERY}&_count=${COUNT}`, 3);
  timesAsFast(`  ${whole} in one Bundle`, ...wholeTimes);
}
