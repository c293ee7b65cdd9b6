// The embedded files, the health checks, the metrics and the log.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { gunzipSync } from 'node:zlib';

import { description } from './contract.js';
import { assertProblem, ROOT, SMALL_SPEC, startServer, until } from './harness.js';

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

const onDisk = (name) => readFileSync(path.join(ROOT, name));

test('every file of the studio is served as it is on disk, with its type', async () => {
  const names = readdirSync(path.join(ROOT, 'static'), { recursive: true }).map(
    (name) => `static/${name}`,
  );
  const files = names.filter((name) => statSync(path.join(ROOT, name)).isFile());
  assert.ok(files.length > 0);
  for (const name of [...files, 'openapi.yaml']) {
    const reply = await server.get(`/${name}`);
    assert.deepEqual(reply.body, onDisk(name), name);
    assert.notEqual(reply.headers['content-type'], 'application/octet-stream', name);
  }
});

test('the pages have a policy that allows nothing inline or from elsewhere', async () => {
  for (const [target, name] of [
    ['/?design=1', 'index'],
    ['/reference', 'reference'],
  ]) {
    const reply = await server.get(target);
    assert.deepEqual(reply.body, onDisk(`static/${name}.html`));
    const policy = reply.headers['content-security-policy'];
    assert.match(policy, /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
    assert.doesNotMatch(policy, /unsafe|\*|http/);
  }
});

test('the description as JSON equals the YAML', async () => {
  assert.deepEqual((await server.get('/openapi.json')).json, description);
});

test('a fixed document is revalidated by its ETag, and compressed if the client asks', async () => {
  const plain = await server.get('/v1/catalog', { headers: { 'accept-encoding': 'gzip;q=0' } });
  const gzipped = await server.get('/v1/catalog', { headers: { 'accept-encoding': 'br, gzip' } });
  assert.deepEqual(gunzipSync(gzipped.body), plain.body);
  assert.notEqual(gzipped.headers.etag, plain.headers.etag);
  const headers = { 'if-none-match': plain.headers.etag };
  assert.equal((await server.get('/v1/catalog', { headers })).status, 304);
});

test('an unknown path is 404, and a wrong method 405 with the right ones', async () => {
  for (const target of [
    '/v2/jobs',
    '/static/none.js',
    '/static/../openapi.yaml',
    '/catalog.json',
  ]) {
    assertProblem(await server.get(target), 404, 'unknown_route');
  }
  const reply = await server.request('PUT', '/v1/jobs', { json: {} });
  assertProblem(reply, 405, 'method_not_allowed');
  assert.equal(reply.headers.allow, 'GET, HEAD, POST');
});

test('a path that is one common mistake from a route gets that route as a suggestion', async () => {
  for (const [target, suggestion] of [
    ['/v1/jobs/', '/v1/jobs'],
    ['/jobs', '/v1/jobs'],
    ['/v1/render', '/v1/render.png'],
  ]) {
    assertProblem(
      await server.post(target, {}),
      404,
      'unknown_route',
      new RegExp(`mean .${suggestion}.\\?`),
    );
  }
});

test('the health checks pass', async () => {
  for (const target of ['/healthz', '/readyz']) {
    assert.equal((await server.get(target)).json.status, 'ok');
    assert.equal((await server.request('HEAD', target)).status, 200);
  }
});

test("metrics count requests by route and status, never by a client's text", async () => {
  const counter = 'gasket_http_requests_total{method="GET",route="/v1/jobs/{id}",status="404"}';
  for (const id of ['a', 'b', 'c"%0A']) await server.get(`/v1/jobs/${id}`);
  await until(async () => (await server.metric(counter)) === 3, 'the count');
  const families = new Set();
  for (const line of (await server.get('/metrics')).text.trimEnd().split('\n')) {
    if (line.startsWith('# TYPE ')) families.add(line.split(' ')[2]);
    if (line.startsWith('#')) continue;
    const [, name] = line.match(/^(\w+)(\{(\w+="[^"]*",?)+\})? [\d.e+-]+$/) ?? assert.fail(line);
    assert.ok(families.has(name) || families.has(name.replace(/_(bucket|sum|count)$/, '')), line);
  }
});

test('each request is logged under the id that its reply has, and leads to its job', async () => {
  const reply = await server.post('/v1/jobs', SMALL_SPEC);
  const isThis = (line) => line.request_id === reply.headers['x-request-id'];
  const line = await server.logged('request', isThis);
  const expected = { method: 'POST', path: '/v1/jobs', status: 202, bytes: reply.body.length };
  assert.deepEqual(line, { ...line, ...expected, level: 'info', client: '127.0.0.1' });
  assert.equal((await server.logged('job_requested', isThis)).job, reply.json.id);
});

test("a client's request id is kept if it is plain, and its text stays text in the log", async () => {
  const idFor = async (id) =>
    (await server.get('/a"%0A%7B%7D', { headers: { 'x-request-id': id } })).headers['x-request-id'];
  assert.equal(await idFor('order-7.retry_2'), 'order-7.retry_2');
  assert.match(await idFor('a "b"'), /^[\da-f]+-[\da-f]+$/);
  const line = await server.logged('request', (entry) => entry.request_id === 'order-7.retry_2');
  assert.deepEqual([line.path, line.code], ['/a"\n{}', 'unknown_route']);
  assert.equal(server.stderr.trimEnd().split('\n').length, server.logs.length);
});
