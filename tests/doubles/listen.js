// The HTTP side of every double: a free loopback port, a login, and trouble on request.

import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';

export const outcome = (status, diagnostics) => ({
  status,
  body: { resourceType: 'OperationOutcome', issue: [{ severity: 'error', code: 'processing', diagnostics }] },
});

export const bundle = (type, resources) => ({
  resourceType: 'Bundle',
  type,
  entry: resources.map((resource) => ({ resource })),
});

const LOGIN_PAGE = { status: 200, headers: { 'Content-Type': 'text/html' }, body: '<h1>Please log in</h1>' };

/**
 * Serves `answer(method, path, body, headers)`, with paths relative to the base address. `state` steers it:
 *
 * - `authorization`: the header that is demanded. With `client`, POST /token gives a new token to that Basic login.
 * - `troubles`: a list of `[pattern, trouble]`. The first whose pattern matches "METHOD path" is used up. A trouble is
 *   a status, a whole answer, `login`, or `drop` or `stall`, which with ` after` let the request take effect first.
 * - `chance()`, if set, gives a trouble for any request.
 */
export async function listen(answer, state, tls) {
  Object.assign(state, { requests: [], tunnels: [], troubles: [], ...state });
  const server = tls ? https.createServer(tls) : http.createServer();

  function token({ headers }, form) {
    if (headers.authorization !== state.client || !form.includes('grant_type=client_credentials')) {
      return { status: 401, body: { error: 'invalid_client' } };
    }
    state.authorization = `Bearer token-${state.requests.length}`;
    return { status: 200, body: { access_token: state.authorization.slice(7), token_type: 'Bearer' } };
  }

  async function respond(request) {
    const { method, url, headers } = request;
    const [path, body] = [url.replace(/^\/fhir\/?/, ''), await text(request)];
    const line = `${method} ${path}`.trim();
    state.requests.push({ line, headers, body });
    if (url === '/token') return token(request, body);
    if (state.authorization && headers.authorization !== state.authorization) return outcome(401, 'Who are you?');

    const planned = state.troubles.findIndex(([pattern]) => new RegExp(pattern).test(line));
    const trouble = planned < 0 ? state.chance?.() : state.troubles.splice(planned, 1)[0][1];
    if (typeof trouble === 'number') return outcome(trouble, `Trouble ${trouble}`);
    if (trouble === 'login') return LOGIN_PAGE;
    if (trouble && !trouble.endsWith?.(' after')) return trouble;
    const answered = await answer(method, path, body ? JSON.parse(body) : undefined, headers);
    return trouble?.replace(' after', '') ?? answered;
  }

  server.on('request', async (request, response) => {
    const reply = await respond(request).catch((error) => outcome(500, String(error)));
    if (reply === 'drop') return request.socket.destroy();
    if (reply === 'stall') return;
    response.writeHead(reply.status, { 'Content-Type': 'application/fhir+json', ...reply.headers });
    response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
  });

  // As a proxy it leads only to this machine.
  server.on('connect', ({ url, headers }, socket) => {
    state.tunnels.push({ to: url, login: headers['proxy-authorization'] });
    const onward = connect(Number(url.split(':').pop()), '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(onward).pipe(socket);
    });
    for (const end of [socket, onward]) end.on('error', () => [socket, onward].forEach((each) => each.destroy()));
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}/fhir`,
    close: () => server.close().closeAllConnections(),
  };
}
