// Many clients at once, with a mixture of good and bad requests: no wrong replies, and no leaks.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import http from 'node:http';
import { test } from 'node:test';

import { RELEASE_BINARY, SMALL_SPEC, SMALL_SVG, until, withServer } from './harness.js';

const CONNECTIONS = 200;
// Workers and connections to the store come from fixed pools, which fill only on demand. A leak
// on even the rarest kind of request would cost 100 descriptors.
const MAX_POOLED_DESCRIPTORS = 12;

/** Rows of [weight, the statuses allowed, a function from a number to a request]. */
function requestMix({ links }) {
  const wait = { prefer: 'wait=300' };
  const spec = (seed) => ({ ...SMALL_SPEC, seed });
  return [
    [24, [200], (n) => ['GET', `${links.png}&width=${32 + (n % 16)}`, { key: null }]],
    [6, [206], () => ['GET', links.svg, { headers: { range: 'bytes=5-50' } }]],
    [4, [200], (n) => ['GET', links.zoom.replace('{z}', 3).replace(/\{.\}/g, n % 8)]],
    [10, [200], () => ['GET', links.self]],
    [4, [200], () => ['GET', links.events]],
    [3, [200], () => ['GET', '/v1/jobs?limit=3']],
    [8, [200], (n) => ['GET', ['/healthz', '/readyz', '/metrics', '/'][n % 4]]],
    [2, [202], (n) => ['POST', '/v1/jobs', { json: spec(n) }]],
    [1, [201], (n) => ['POST', '/v1/jobs', { json: spec(n), headers: wait }]],
    [1, [200], (n) => ['POST', '/v1/render.png?width=24', { json: spec(n) }]],
    [4, [200], (n) => ['GET', `/v1/render.svg?count=5&seed=${n % 8}`]],
    [1, [201], () => ['POST', '/v1/assets', { body: SMALL_SVG }]],
    [5, [400], (n) => ['POST', '/v1/jobs', { body: '{"motif":["star",'.slice(0, 1 + (n % 16)) }]],
    [6, [422], (n) => ['POST', '/v1/render.png', { json: { [`field${n}`]: 1 } }]],
    [3, [422], (n) => ['GET', `${links.png}&width=-${n}`]],
    [1, [400], (n) => ['POST', '/v1/assets', { body: `not a picture ${n}` }]],
    [5, [401], (n) => ['POST', '/v1/jobs', { json: {}, key: `guess-${n}` }]],
    [3, [403], () => ['GET', `${links.png}0`]],
    [6, [404], (n) => [n % 2 ? 'GET' : 'DELETE', `/v1/jobs/${randomUUID()}`]],
    [2, [405], () => ['PUT', links.self]],
    [1, [413], () => ['POST', '/v1/jobs', { body: ' '.repeat(5000) }]],
  ].flatMap(([weight, ...row]) => Array(weight).fill(row));
}

/** Sends `count` requests, and returns once the server has finished with them all. */
async function applyLoad(server, rows, count) {
  const agent = new http.Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  let sent = 0;
  const client = async () => {
    while (sent < count) {
      const n = sent++;
      // Stepping by a number that shares no factor with the length interleaves the kinds.
      const [statuses, make] = rows[(n * 37) % rows.length];
      const [method, target, options] = make(n);
      const reply = await server.request(method, target, { ...options, agent });
      assert.ok(
        statuses.includes(reply.status),
        `${method} ${target}: ${reply.text.slice(0, 300)}`,
      );
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, client)).finally(() => agent.destroy());
  const isEmpty = async (status) =>
    !(await server.get(`/v1/jobs?status=${status}`)).json.jobs.length;
  await until(async () => (await isEmpty('queued')) && isEmpty('running'), 'the queue to empty');
  await until(async () => (await server.metric('gasket_http_connections')) === 1, 'clients to go');
  for (const name of ['gasket_http_waiting_requests', 'gasket_http_buffered_bytes']) {
    await until(async () => (await server.metric(name)) === 0, `${name} to be 0`);
  }
  return {
    bytes: await server.metric('process_resident_memory_bytes'),
    descriptors: await server.metric('process_open_fds'),
  };
}

const options = { key: 'load', args: ['--spec-bytes', '4096'] };

test('mixed requests from 200 connections each get their own status', () =>
  withServer(options, async (server) => {
    await applyLoad(server, requestMix(await server.job(SMALL_SPEC)), 2000);
    assert.deepEqual(
      server.logs.filter((line) => line.level === 'error'),
      [],
    );
  }));

// A sanitizer holds freed memory back, so this one needs the plain binary. The first round fills
// the store's page caches and the allocator's arenas.
test('10,000 mixed requests leave no growth in memory or descriptors', (t) =>
  withServer({ ...options, binary: RELEASE_BINARY }, async (server) => {
    const rows = requestMix(await server.job(SMALL_SPEC));
    const warm = await applyLoad(server, rows, 10_000);
    const used = await applyLoad(server, rows, 10_000);
    t.diagnostic(JSON.stringify({ warm, used }));
    assert.ok(used.bytes - warm.bytes < 4 << 20, 'memory grew');
    assert.ok(used.descriptors - warm.descriptors <= MAX_POOLED_DESCRIPTORS, 'descriptors grew');
  }));
