// A double of a FHIR server, with the habits that make delivery hard: a token search that ignores case and splits at
// an escaped bar, and at most 50 updates in a transaction (all as in Medplum), and pages of two whose links name an
// inner host. As `R5` it also demands If-Match, as the UZ Core guide describes.

import { randomUUID } from 'node:crypto';
import { bundle, outcome } from './listen.js';

const PAGE = 2;

export function fhirDouble(release = 'R4') {
  const stored = new Map();

  function write(resource) {
    const path = `${resource.resourceType}/${resource.id}`;
    const versionId = String(Number(stored.get(path)?.meta.versionId ?? 0) + 1);
    stored.set(path, { ...resource, meta: { ...resource.meta, versionId } });
    return path;
  }

  const read = (path, status = 200) =>
    stored.has(path)
      ? { status, headers: { ETag: `W/"${stored.get(path).meta.versionId}"` }, body: stored.get(path) }
      : outcome(404, 'Not found');

  function search(type, query) {
    const [system, value] = query.get('identifier')?.replace(/\\(.)/g, '$1').toLowerCase().split('|') ?? [];
    const carries = (id) => id.system.toLowerCase() === system && (!value || id.value.toLowerCase() === value);
    const found = [...stored.values()]
      .filter((resource) => resource.resourceType === type)
      .filter((resource) => !system || resource.identifier?.some(carries))
      .filter((resource) => [null, (resource.patient ?? resource.subject)?.reference].includes(query.get('patient')));
    const from = Number(query.get('page'));
    const to = query.get('_count') === '100000' ? Infinity : from + PAGE;
    query.set('page', to);
    const link = to < found.length ? [{ relation: 'next', url: `http://127.0.0.1:1/fhir/${type}?${query}` }] : [];
    return { status: 200, body: { ...bundle('searchset', found.slice(from, to)), link } };
  }

  function transact({ entry }) {
    if (entry.length > 50) return outcome(400, 'Too many updates');
    if (entry.some(({ request }) => request.method !== 'PUT')) return outcome(400, 'This double takes only PUT');
    const link = (json, { fullUrl, request }) => json.replaceAll(`"${fullUrl}"`, `"${request.url}"`);
    const resources = JSON.parse(entry.reduce(link, JSON.stringify(entry.map(({ resource }) => resource))));
    const results = resources.map((resource) => ({ response: { status: '200 OK', location: write(resource) } }));
    return { status: 200, body: { resourceType: 'Bundle', type: 'transaction-response', entry: results } };
  }

  return (method, address, body, headers = {}) => {
    const [path, query] = address.split('?');
    if (path === 'metadata') {
      const fhirVersion = release === 'R5' ? '5.0.0' : '4.0.1';
      return { status: 200, body: { resourceType: 'CapabilityStatement', fhirVersion, software: { name: 'Double' } } };
    }
    if (method === 'GET') return path.includes('/') ? read(path) : search(path, new URLSearchParams(query));
    if (method === 'POST') return path ? read(write({ ...body, id: randomUUID() }), 201) : transact(body);
    if (release === 'R5' && stored.has(path) && headers['if-match'] !== read(path).headers.ETag) {
      return outcome(412, 'Changed meanwhile');
    }
    return read(write(body));
  };
}
