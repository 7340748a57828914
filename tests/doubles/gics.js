// A double of gICS's FHIR gateway, written from its OperationDefinitions and from recorded answers. No real gateway was
// at hand. It assumes the worst: every request is stored, under new ids, with only the day of signing.

import { randomUUID } from 'node:crypto';
import { bundle, outcome } from './listen.js';

const SYSTEMS = 'https://ths-greifswald.de/fhir/gics/identifiers/';

/** `state.templates` lists the keys that it knows, `state.policyStates` its answer on any person. */
export function gicsDouble(state) {
  Object.assign(state, { templates: ['Demo;Consent;1.0'], policyStates: [], documents: [], ...state });
  const keysIn = (domain) => state.templates.filter((key) => key.startsWith(`${domain};`));
  const ok = (body) => ({ status: 200, body });

  function add(domain, patient, response) {
    const [, name, version] = /([^/]+)\|(.+)$/.exec(response.questionnaire);
    if (!keysIn(domain).includes(`${domain};${name.replaceAll('+', ' ')};${version}`))
      return outcome(404, 'No template');
    if (!patient.identifier.every(({ system }) => system.startsWith(SYSTEMS))) return outcome(422, 'Unknown id type');
    if (response.language !== 'de') return outcome(400, 'Only German');
    const kept = { ...response, id: randomUUID(), authored: `${response.authored.slice(0, 10)}T00:00:00+01:00` };
    state.documents.push({ domain, identifiers: patient.identifier, response: kept });
    const consent = { resourceType: 'Consent', sourceReference: { reference: `QuestionnaireResponse/${kept.id}` } };
    return ok(bundle('collection', response.item ? [kept, consent] : [consent]));
  }

  return (method, address, body) => {
    const [path, query] = address.split('?');
    if (path === 'metadata') return ok({ resourceType: 'CapabilityStatement', fhirVersion: '4.0.1' });
    if (path === 'Questionnaire') {
      const keys = keysIn(new URLSearchParams(query).get('useContextIdentifier'));
      return ok(
        bundle(
          'searchset',
          keys.map((value) => ({ resourceType: 'Questionnaire', identifier: [{ value }] })),
        ),
      );
    }
    if (method !== 'POST' || body.resourceType !== 'Parameters') return outcome(400, 'Not an operation');
    const given = Object.fromEntries(body.parameter.map(({ name, ...value }) => [name, Object.values(value)[0]]));
    if (keysIn(given.domain).length === 0) return outcome(404, 'No such domain');
    const isAsked = ({ system, value }) =>
      system === given.personIdentifier.system && value === given.personIdentifier.value;

    switch (path) {
      case '$addConsent':
        return add(given.domain, given.patient, given.questionnaireResponse);
      case '$addConsentOptOut': {
        const { questionnaire } = given;
        const authored = new Date().toISOString();
        return add(given.domain, given.patient, {
          resourceType: 'QuestionnaireResponse',
          questionnaire,
          authored,
          language: 'de',
        });
      }
      case '$allConsentsForPerson': {
        const theirs = state.documents.filter(({ identifiers }) => identifiers.some(isAsked));
        return ok(
          bundle(
            'collection',
            theirs.map(({ response }) => bundle('collection', [response])),
          ),
        );
      }
      case '$currentPolicyStatesForPerson':
        return ok(bundle('collection', state.policyStates));
      default:
        return outcome(404, 'No such operation');
    }
  };
}
