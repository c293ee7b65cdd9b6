// API keys, signed links, and the checks of Host and Origin.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';

import { description } from './contract.js';
import {
  assertProblem,
  SMALL_SPEC,
  SMALL_SVG,
  startServer,
  temporaryFolder,
  withServer,
} from './harness.js';

const SHOP = 'https://shop.example';
const [alice, bob, nobody] = [{ key: 'alice-key' }, { key: 'bob-key' }, { key: null }];

let locked, open, job;
before(async () => {
  locked = await startServer({ ...alice, args: ['--api-key', bob.key] });
  open = await startServer({
    args: ['--cors-origin', 'HTTPS://Shop.example:443/', '--allowed-host', 'Gasket.internal'],
  });
  job = await locked.job(SMALL_SPEC);
});
after(() => Promise.all([locked.stop(), open.stop()]));

test('every route needs a key, except those that openapi.yaml says are open', async () => {
  for (const [template, item] of Object.entries(description.paths)) {
    const target = template
      .replace('{id}', job.id)
      .replace('{format}', 'png')
      .replace(/\{.\}/g, '0');
    for (const method of ['get', 'post', 'delete'].filter((name) => item[name])) {
      const reply = await locked.request(method.toUpperCase(), target, nobody);
      const isOpen = item[method].security?.length === 0;
      assert.equal(reply.status, isOpen ? 200 : 401, `${method} ${template}`);
      assert.equal(reply.headers['www-authenticate'], isOpen ? undefined : 'Bearer realm="gasket"');
    }
  }
  assert.equal((await locked.get('/', nobody)).status, 200);
});

test('only the exact key gets in', async () => {
  for (const key of ['alice-ke', 'alice-keyy', 'ALICE-KEY', 'alice-key,bob-key']) {
    assertProblem(await locked.get('/v1/jobs', { key }), 401, 'wrong_key');
  }
  const getWithAuthorization = (authorization) =>
    locked.get('/v1/jobs', { headers: { authorization } });
  assertProblem(await getWithAuthorization('Basic YWxpY2Uta2V5Og=='), 401, 'missing_key');
  assert.equal((await getWithAuthorization('bearer   alice-key ')).status, 200);
});

test("a key finds nothing of another's job, even a cached picture", async () => {
  const { self } = job.links;
  assert.equal((await locked.get(`${self}/tile.png?width=32`)).status, 200);
  for (const tail of ['', '/events', '/tile.png?width=32', '/layout.json', '/zoom/0/0/0.png']) {
    assertProblem(await locked.get(self + tail, bob), 404);
  }
  assertProblem(await locked.post(`${self}/cancel`, undefined, bob), 404);
  assertProblem(await locked.request('DELETE', self, bob), 404);
  assert.deepEqual((await locked.get('/v1/jobs', bob)).json.jobs, []);
});

test("a key cannot see, use or delete another's upload", async () => {
  const { id } = await locked.upload(SMALL_SVG);
  assertProblem(await locked.get(`/v1/assets/${id}`, bob), 404);
  assertProblem(await locked.request('DELETE', `/v1/assets/${id}`, bob), 404);
  const spec = { motif: { type: 'asset', id } };
  assertProblem(await locked.post('/v1/jobs', spec, bob), 422, 'unknown_asset');
  const color = encodeURIComponent(JSON.stringify({ type: 'image', id }));
  const reply = await locked.post(`/v1/render.png?width=32&color=${color}`, SMALL_SPEC, bob);
  assertProblem(reply, 422, 'unknown_asset');
});

test('keys share neither idempotency keys nor reused jobs', async () => {
  const headers = { 'idempotency-key': 'order-1' };
  const [first, second] = await Promise.all(
    [alice, bob].map((who) => locked.submit(SMALL_SPEC, { ...who, headers })),
  );
  assert.notEqual(first.id, second.id);
  const replies = await Promise.all(
    [alice, bob].map((who) => locked.get('/v1/render.png?count=5&width=16', who)),
  );
  assert.notEqual(...replies.map((reply) => reply.headers['content-location']));
});

test('signed links need no key, in any size or colourway', async () => {
  const { self, zoom, events, ...files } = job.links;
  for (const link of [...Object.values(files), zoom.replace(/\{.\}/g, '0')]) {
    const options = /zoom|layout/.test(link) ? '&palette=red,blue' : '&width=50&color=navy';
    const reply = await locked.get(link + options, nobody);
    assert.equal(reply.status, 200, link);
    assert.match(reply.headers['cache-control'], /^public/);
  }
  assert.equal((await locked.get(events, nobody)).status, 200);
  assert.match((await locked.get(`${self}/tile.svg`)).headers['cache-control'], /^private/);
  const rendered = await locked.post('/v1/render.png?width=32', SMALL_SPEC);
  const fetched = await locked.get(rendered.headers['content-location'], nobody);
  assert.deepEqual(fetched.body, rendered.body);
});

test("a signature opens nothing but its own job's pictures", async () => {
  const query = new URL(job.links.png, locked.url).search;
  const other = await locked.job(SMALL_SPEC);
  for (const target of [
    `${other.links.self}/tile.png${query}`,
    `${job.links.self}/events${query}`,
    job.links.png.slice(0, -1),
    job.links.png.replace(/.$/, (digit) => (digit === '0' ? '1' : '0')),
    `${job.links.self}/tile.png?sig=`,
  ]) {
    assertProblem(await locked.get(target, nobody), 403, 'bad_signature');
  }
  assertProblem(await locked.get(`${job.links.png}?width=9`, nobody), 403, 'bad_signature', /&/);
  assertProblem(await locked.get(job.links.self + query, nobody), 401);
  assertProblem(await locked.request('DELETE', job.links.self + query, nobody), 401);
});

test('no key or signature reaches the log', async () => {
  const { headers } = await locked.get(job.links.svg);
  await locked.logged('request', (line) => line.request_id === headers['x-request-id']);
  for (const secret of [alice.key, bob.key, job.links.svg.split('=')[1]]) {
    assert.ok(!locked.stderr.includes(secret));
  }
});

test('keys of one name share their jobs, from a flag or a file saved on Windows', () => {
  const file = path.join(temporaryFolder(), 'keys');
  writeFileSync(file, '\ufeff# The shop\r\nshop  new/key==\r\n\r\n  lone-key  \r\n');
  return withServer({ args: ['--named-key', 'shop=old', '--key-file', file] }, async (server) => {
    const { links } = await server.submit(SMALL_SPEC, { key: 'old' });
    assert.equal((await server.get(links.self, { key: 'new/key==' })).status, 200);
    assertProblem(await server.get(links.self, { key: 'lone-key' }), 404);
    assertProblem(await server.get(links.self, { key: 'shop' }), 401);
  });
});

test('with no key, only expected hosts are answered', async () => {
  const status = async (server, host) =>
    (await server.get('/v1/jobs', { headers: { host } })).status;
  for (const host of [
    'localhost:80',
    'LOCALHOST.',
    'a.localhost',
    '[::1]:80',
    'gasket.internal:1',
  ]) {
    assert.equal(await status(open, host), 200, host);
  }
  for (const host of [
    'other.example',
    'localhost.example',
    '127.0.0.1.example:80',
    'notlocalhost',
  ]) {
    assert.equal(await status(open, host), 403, host);
    assert.equal(await status(locked, host), 200, host);
  }
});

test('a write from another origin is refused, and stores nothing', async () => {
  for (const origin of ['https://other.example', `${SHOP}.other`, 'http://127.0.0.1:1', 'null']) {
    const headers = { origin };
    for (const server of [open, locked]) {
      const reply = await server.post('/v1/jobs', SMALL_SPEC, { headers });
      assertProblem(reply, 403, 'origin_not_allowed', /--cors-origin/);
      assert.equal(reply.headers['access-control-allow-origin'], undefined);
    }
    assertProblem(await locked.request('DELETE', job.links.self, { headers }), 403);
    assertProblem(await open.request('OPTIONS', '/v1/jobs', { headers }), 403);
    const read = await open.get('/v1/jobs', { headers });
    assert.deepEqual(read.json.jobs, []);
    assert.equal(read.headers['access-control-allow-origin'], undefined);
  }
});

test("the server's own pages may write, also behind a proxy", async () => {
  await open.submit(SMALL_SPEC, { headers: { origin: open.url } });
  const proxied = { origin: 'https://front.example', 'sec-fetch-site': 'same-origin' };
  await open.submit(SMALL_SPEC, { headers: proxied });
});

test('a listed origin passes the preflight, and can read replies and errors', async () => {
  const headers = { origin: SHOP, 'access-control-request-method': 'POST' };
  const preflight = await open.request('OPTIONS', '/v1/jobs', { headers });
  assert.equal(preflight.status, 204);
  assert.match(preflight.headers['access-control-allow-methods'], /POST/);
  assert.match(preflight.headers['access-control-allow-headers'], /Authorization.*Prefer/);
  for (const reply of [
    preflight,
    await open.post('/v1/jobs', SMALL_SPEC, { headers }),
    await open.post('/v1/jobs', { c: 0 }, { headers }),
    await open.post('/v1/jobs', 'x'.repeat(2 << 20), { headers }),
  ]) {
    assert.equal(reply.headers['access-control-allow-origin'], SHOP);
    assert.match(reply.headers['access-control-expose-headers'], /Content-Location/);
    assert.match(reply.headers.vary, /\bOrigin$/);
  }
});

test('* lists every origin, and a preflight needs no key', () =>
  withServer({ key: 'k', env: { GASKET_CORS_ORIGIN: '*' } }, async (server) => {
    const headers = { origin: 'http://any.example' };
    const reply = await server.request('OPTIONS', '/v1/render.png', { headers, key: null });
    assert.equal(reply.status, 204);
    assert.equal(reply.headers['access-control-allow-origin'], headers.origin);
  }));
