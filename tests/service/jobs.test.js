// The routes under /v1/jobs: creating, waiting, canceling, deleting, listing and events.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, test } from 'node:test';

import { checkSchema } from './contract.js';
import {
  assertProblem,
  STALLED_SPEC,
  STALLING_BINARY,
  SMALL_SPEC,
  startServer,
  until,
  withServer,
} from './harness.js';

let server;
before(async () => (server = await startServer({ binary: STALLING_BINARY })));
after(() => server.stop());

const preferWait = (seconds) => ({ headers: { prefer: `wait=${seconds}` } });
const untilWaiting = (count) =>
  until(
    async () => (await server.metric('gasket_http_waiting_requests')) === count,
    'waiting requests',
  );

/** Yields each event of a stream as {id, job}. */
async function* events(incoming) {
  let text = '';
  for await (const chunk of incoming.setEncoding('utf8')) {
    const blocks = (text + chunk).split('\n\n');
    text = blocks.pop();
    for (const block of blocks.filter((lines) => !lines.startsWith(':'))) {
      const [, id, data] = block.match(/^id: (\w+)\ndata: (.*)$/);
      checkSchema('Job', JSON.parse(data));
      yield { id, job: JSON.parse(data) };
    }
  }
  assert.equal(text, '');
}

test('a job is accepted with its address, and ends with a result', async () => {
  const reply = await server.post('/v1/jobs', { c: 1.29, N: 3, count: 40, seed: 7 });
  assert.equal(reply.status, 202);
  assert.equal(reply.headers.location, `/v1/jobs/${reply.json.id}`);
  const job = await server.ended(reply.json.id);
  assert.equal(job.status, 'succeeded');
  assert.equal(job.progress, 1);
  assert.equal(job.result.count, 40);
  assert.ok(Math.abs(job.result.dimension - 2 / 1.29) < 1e-3);
  assert.equal(job.links.self, reply.headers.location);
  assert.match((await server.get(job.links.self)).text, /"c":1\.29,/);
});

test('the spec that a job echoes gives the same layout again', async () => {
  const first = await server.job({ motif: 'star', symmetry: 'p4', count: 30 });
  const again = await server.job(first.spec);
  const layouts = await Promise.all([first, again].map((job) => server.get(job.links.layout)));
  assert.equal(layouts[0].text, layouts[1].text);
});

test('the body is JSON whatever its Content-Type or encoding', async () => {
  const text = JSON.stringify(SMALL_SPEC, null, 2).replaceAll('\n', '\r\n');
  const canonical = (await server.submit(SMALL_SPEC)).spec;
  for (const [type, body] of [
    ['application/x-www-form-urlencoded', text],
    ['multipart/form-data', `\ufeff${text}`],
    ['text/plain; charset=utf-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ]) {
    const headers = { 'content-type': type, 'transfer-encoding': 'chunked', prefer: 'wait=60' };
    const reply = await server.request('POST', '/v1/jobs', { body, headers });
    assert.deepEqual({ ...reply.json.spec, engine: 1 }, { ...canonical, engine: 1 }, type);
  }
});

test('a bad spec is refused with a pointer to the fault, and nothing is stored', async () => {
  const newest = async () => (await server.get('/v1/jobs?limit=1')).json.jobs[0]?.id;
  const earlier = await newest();
  assertProblem(await server.request('POST', '/v1/jobs', { body: '{"c":' }), 400);
  const unknown = await server.post('/v1/jobs', { simmetry: 'p4' });
  assertProblem(unknown, 422, 'unknown_field', /`symmetry`/);
  assert.equal(unknown.json.pointer, '/simmetry');
  assert.equal((await server.post('/v1/jobs', { c: 0.5 })).json.pointer, '/c');
  assertProblem(await server.post('/v1/jobs', { motif: { type: 'file', path: 'a.svg' } }), 422);
  assertProblem(await server.post('/v1/jobs?width=5', {}), 422, 'unknown_parameter', /width/);
  assert.equal(await newest(), earlier);
});

test('a search that halts fails with a suggestion that works', async () => {
  const spec = { c: 1.8, N: 2, count: 500, seed: 1 };
  const reply = await server.post('/v1/jobs', spec, preferWait(60));
  assert.equal(reply.status, 201);
  assert.equal(reply.json.status, 'failed');
  assert.equal(reply.json.error.code, 'halted');
  assertProblem(await server.get(reply.json.links.png), 409);
  await server.job({ ...spec, ...reply.json.error.suggestion });
});

test('Prefer: wait gives 201 once the job has ended, however it is spelled', async () => {
  for (const prefer of ['wait=60', 'respond-async, WAIT = "60"', 'handling=lenient; wait=1e9']) {
    const reply = await server.post('/v1/jobs', SMALL_SPEC, { headers: { prefer } });
    assert.deepEqual([reply.status, reply.json.status], [201, 'succeeded'], prefer);
  }
  const unreadable = { headers: { prefer: 'wait=soon' } };
  assert.equal((await server.post('/v1/jobs', SMALL_SPEC, unreadable)).status, 202);
});

test('Prefer: wait gives the job as it is when the time is up', async () => {
  const start = performance.now();
  const reply = await server.post('/v1/jobs', STALLED_SPEC, preferWait(1));
  assert.ok(performance.now() - start >= 990);
  assert.equal(reply.status, 202);
  assert.equal(reply.json.finished_at, null);
  await server.request('DELETE', reply.headers.location);
});

test('canceling ends a job for all who wait, and leaves an ended job as it is', async () => {
  const { id, links } = await server.submit(STALLED_SPEC);
  const waits = [1, 2, 3].map(() => server.get(links.self, preferWait(100)));
  await untilWaiting(3);
  assertProblem(await server.get(links.png), 409, 'not_ready');
  assert.equal((await server.post(`/v1/jobs/${id}/cancel`)).json.status, 'canceled');
  for (const reply of await Promise.all(waits)) assert.equal(reply.json.status, 'canceled');

  const done = await server.job(SMALL_SPEC);
  assert.deepEqual((await server.post(`${done.links.self}/cancel`)).json, done);
});

test('deleting removes a job and its pictures, and tells those who wait', async () => {
  const done = await server.job(SMALL_SPEC);
  assert.equal((await server.get(`${done.links.png}?width=32`)).status, 200);
  assert.equal((await server.request('DELETE', done.links.self)).status, 204);
  assertProblem(await server.get(done.links.self), 404);
  assertProblem(await server.get(`${done.links.png}?width=32`), 404);
  assertProblem(await server.request('DELETE', done.links.self), 404);

  const { links } = await server.submit(STALLED_SPEC);
  const wait = server.get(links.self, preferWait(100));
  await untilWaiting(1);
  await server.request('DELETE', links.self);
  assertProblem(await wait, 404);
});

test('an id of any wrong form is not found, and capitals do not matter', async () => {
  for (const id of [randomUUID(), '7', '%27%20OR%201=1--', '%C3%A9', 'x'.repeat(5000)]) {
    for (const tail of ['', '/events', '/tile.png', '/layout.json', '/zoom/0/0/0.png']) {
      assertProblem(await server.get(`/v1/jobs/${id}${tail}`), 404);
    }
    assertProblem(await server.post(`/v1/jobs/${id}/cancel`), 404);
  }
  const { id } = await server.submit(SMALL_SPEC);
  assert.equal((await server.get(`/v1/jobs/${id.toUpperCase()}`)).json.id, id);
});

test('an Idempotency-Key gives one job to any number of retries', async () => {
  const options = { headers: { 'idempotency-key': randomUUID() } };
  const unseeded = { count: 10 };
  const jobs = await Promise.all([1, 2, 3, 4, 5, 6].map(() => server.submit(unseeded, options)));
  assert.equal(new Set(jobs.map((job) => job.id)).size, 1);
  const other = await server.post('/v1/jobs', { count: 11 }, options);
  assertProblem(other, 422, 'idempotency_key_reused');
  const long = { headers: { 'idempotency-key': 'k'.repeat(256) } };
  assertProblem(await server.post('/v1/jobs', unseeded, long), 400, 'bad_idempotency_key', /255/);
});

test('events follow a job to its end, and then close', async () => {
  const { links } = await server.submit(STALLED_SPEC);
  const incoming = await server.open('GET', links.events);
  assert.equal(incoming.headers['content-type'], 'text/event-stream');
  const seen = [];
  for await (const { id, job } of events(incoming)) {
    assert.equal(id, job.status);
    seen.push(job);
    if (job.status === 'running' && job.progress > 0) await server.post(`${links.self}/cancel`);
  }
  assert.deepEqual([seen.at(-2).status, seen.at(-1).status], ['running', 'canceled']);
  assert.ok(seen.at(-2).progress > 0);
});

test('an ended job has one event, and a client that has seen it is told to stop', async () => {
  const job = await server.job(SMALL_SPEC);
  const { text } = await server.get(job.links.events);
  assert.deepEqual(JSON.parse(text.match(/^id: succeeded\ndata: (.*)\n\n$/)[1]), job);
  const headers = { 'last-event-id': 'succeeded' };
  assert.equal((await server.get(job.links.events, { headers })).status, 204);
});

test('the list pages through jobs, newest first, and filters by status', () =>
  withServer({ workers: 0 }, async (idle) => {
    assert.deepEqual((await idle.get('/v1/jobs')).json, { jobs: [], next: null });
    const ids = [];
    for (let seed = 0; seed < 7; seed++) ids.unshift((await idle.submit({ seed })).id);
    await idle.post(`/v1/jobs/${ids[2]}/cancel`);

    const pages = [];
    for (let cursor = ''; cursor !== null;) {
      const { json } = await idle.get(`/v1/jobs?limit=3&cursor=${cursor}`);
      pages.push(json.jobs.map((job) => job.id));
      cursor = json.next;
    }
    assert.deepEqual(pages, [ids.slice(0, 3), ids.slice(3, 6), ids.slice(6)]);
    const canceled = (await idle.get('/v1/jobs?status=canceled')).json.jobs;
    assert.deepEqual(
      canceled.map((job) => job.id),
      [ids[2]],
    );
  }));

test('a wrong query for the list names the parameter', async () => {
  assertProblem(await server.get('/v1/jobs?limit=0'), 422, 'invalid_value', /1 to 1000/);
  assertProblem(await server.get('/v1/jobs?limt=5'), 422, 'unknown_parameter', /`limit`/);
  assertProblem(await server.get('/v1/jobs?limit=1&limit=2'), 422, 'repeated_parameter');
  assert.match((await server.get('/v1/jobs?status=done')).json.detail, /succeeded/);
  assert.match((await server.get('/v1/jobs?cursor=nonsense')).json.detail, /cursor/);
});

test('a job, its pictures and its signed links survive a restart', async () => {
  const first = await startServer({ key: 'secret' });
  const job = await first.job(SMALL_SPEC);
  const picture = await first.get(`${job.links.png}&width=64`);
  await first.stop();
  await withServer({ data: first.data, key: 'secret' }, async (second) => {
    assert.deepEqual((await second.get(job.links.self)).json, job);
    const again = await second.get(`${job.links.png}&width=64`, { key: null });
    assert.deepEqual([again.body, again.headers.etag], [picture.body, picture.headers.etag]);
  });
});

test('SIGTERM answers every waiting request, and the job stays queued', async () => {
  const stopping = await startServer({ workers: 0 });
  const created = stopping.post('/v1/jobs', SMALL_SPEC, preferWait(100));
  const rendered = stopping.post('/v1/render.png', SMALL_SPEC);
  const listed = async () => (await stopping.get('/v1/jobs')).json.jobs;
  await until(async () => (await listed()).length === 2, 'both jobs');
  const stream = await stopping.open('GET', (await listed())[0].links.events);
  await stopping.stop();

  assert.equal((await created).status, 202);
  assertProblem(await rendered, 503);
  for await (const { job } of events(stream)) assert.equal(job.status, 'queued');
  await withServer({ data: stopping.data }, async (next) => {
    assert.equal((await next.ended((await created).json.id)).status, 'succeeded');
  });
});
