// `node serve.js KIND [TLS]` runs a trust center for a Rust test, and prints its address. Each line of JSON that it
// then reads gets one back: `{all: TYPE}`, `{put: RESOURCE}`, or `{set: STATE}`, which gives the whole state.

import { createInterface } from 'node:readline';
import { startCenter } from './index.js';

const [kind, tls] = process.argv.slice(2);
const center = await startCenter(kind, {}, tls && JSON.parse(tls));
console.log(JSON.stringify(center.url));

for await (const line of createInterface({ input: process.stdin })) {
  const { all, put, set } = JSON.parse(line);
  const path = put && `${put.resourceType}/${put.id}`;
  const etag = put && (await center.ask('GET', path)).headers?.ETag;
  const answer = put ? center.ask('PUT', path, put, { 'if-match': etag }) : all && center.all(all);
  console.log(JSON.stringify((await answer) ?? Object.assign(center.state, set)));
}
process.exit();
