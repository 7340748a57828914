// Questions to a store of 500,000 documents.

import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ADMIN } from '../support/cdesk.js';
import { openDesk } from './desk.js';
import { alone, medians, timesAsMuch } from './report.js';
import { CONSENT, isWithdrawal, pseudonym, registry, scaled } from './stores.js';

export const LARGE = scaled(500_000);
const SMALL = scaled(5000);
const COHORT = { domain: 'MII', policies: ['MDAT_wissenschaftlich_nutzen_EU_DSGVO_konform'], day: '2025-06-30' };

function someone(count) {
  const number = randomInt(count);
  return [{ type: 'Pseudonym', value: pseudonym(number - Number(isWithdrawal(number))) }];
}

export async function status(t) {
  const sides = [];
  for (const count of [LARGE, SMALL]) {
    const desk = await openDesk(t, await registry(t, count));
    let question;
    const first = async () => {
      question = { domain: 'MII', ids: someone(count), question: {} };
      const { ms, output } = await desk.run('show_status', question);
      assert.ok(output.some(({ document }) => document));
      return ms;
    };
    sides.push(first, () => desk.ms('show_status', question));
  }
  const [large, largeAgain, small, smallAgain] = await medians(sides, { rounds: 201, warming: 10 });
  timesAsMuch(`One status among ${LARGE}, against ${SMALL}`, large, small, 1.5);
  timesAsMuch('  asked again, with no audit entry to write', largeAgain, smallAgain, 1.5);
}

export async function cohort(t) {
  const desk = await openDesk(t, await registry(t, LARGE));
  let found;
  const ask = async () => {
    await desk.logIn();
    const { ms, output } = await desk.run('show_cohort', COHORT);
    found = output;
    return ms;
  };
  const scan = (bodies) => async () => {
    const { ms, output } = await desk.run('scan', { ...ADMIN, bodies });
    assert.equal(output, LARGE);
    return ms;
  };
  const [ours, short, whole] = await medians([ask, scan(false), scan(true)], { rounds: 5 });
  assert.ok(found.count > found.of / 2 && found.count < found.of);
  timesAsMuch(`Who permits a policy (${found.count} of ${found.of}), against short rows`, ours, short, 3);
  timesAsMuch('  against a scan of the documents themselves', ours, whole);
  alone('  all of them as CSV', await desk.ms('save_cohort', { ...COHORT, format: 'csv', language: 'en' }));
}

/** What the screens ask with no progress bar, each after a login has emptied the caches. */
export async function screens(t) {
  const store = await registry(t, LARGE);
  const desk = await openDesk(t, store);
  const [ids, page] = [someone(LARGE), { skip: 0, most: 50 }];
  const search = ids[0].value.slice(4, 12);
  const code = 'mii-provision-provision-code-type=2.16.840.1.113883.3.1937.777.24.5.3.8$permit';
  console.log(
    `  The store has ${Math.round(statSync(join(store, 'store.db')).size / 1e6)} MB. Each must take under a second.`,
  );
  for (const [work, name, input] of [
    ['Counts on the home screen', 'count_worklists', { query: {} }],
    ['Typing an id: a letter that all have', 'search_ids', { search: 'p' }],
    ['Typing an id: part of one', 'search_ids', { search }],
    [
      'A new participant, with the ids that are alike',
      'prepare_start',
      { domain: 'MII', ids: { Pseudonym: 'psn-new' } },
    ],
    ['Participants: the last page', 'list_participants', { domain: 'MII', skip: Math.floor(LARGE * 0.9), most: 50 }],
    ['Participants: a letter that all have', 'list_participants', { domain: 'MII', search: 'p', ...page }],
    ["A participant's page", 'show_participant', { domain: 'MII', ids }],
    ['Documents: the first page', 'list_documents', { query: {}, ...page }],
    ['Documents: the last page', 'list_documents', { query: {}, skip: LARGE - 50, most: 50 }],
    ['Documents: by form and result', 'list_documents', { query: { template: CONSENT, qc: 'invalidated' }, ...page }],
    ['Documents: part of an id', 'list_documents', { query: { search }, ...page }],
    ['Worklist: a page', 'show_worklist', { list: 'unchecked', query: {}, ...page }],
    ['Worklist: the counts for part of an id', 'count_worklists', { query: { search } }],
    ['The next document to check', 'next_unchecked', { query: {} }],
    ['The dashboard', 'show_dashboard', { domain: 'MII', by: 'year' }],
    ['The designer', 'open_study', { domain: 'MII' }],
    ['The export screen', 'show_exports', { domain: 'MII' }],
    ['Audit trail: the first page', 'list_trail', { query: {}, ...page }],
    ['FHIR search by policy code: a page', 'search_consents', { query: `${code}&_count=50` }],
    ['FHIR search by patient', 'search_consents', { query: `patient:identifier=${ids[0].value}` }],
  ]) {
    const [ms] = await medians([() => desk.logIn().then(() => desk.ms(name, input))], { rounds: 3, warming: 0 });
    alone(work, ms, 1000);
  }
}
