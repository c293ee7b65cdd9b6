// A job's pictures and /v1/render: formats, options, caching, conditions and ranges.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';

import { PNG } from 'pngjs';

import {
  assertProblem,
  STALLED_SPEC,
  STALLING_BINARY,
  SMALL_SPEC,
  startServer,
  until,
} from './harness.js';
import { pngSize } from './renders.js';

const FORMATS = {
  png: ['image/png', /^\x89PNG/],
  svg: ['image/svg+xml', /^(<\?xml|<svg)/],
  pdf: ['application/pdf', /^%PDF/],
  tif: ['image/tiff', /^(II|MM)/],
  jpg: ['image/jpeg', /^\xff\xd8\xff/],
  webp: ['image/webp', /^RIFF.{4}WEBP/s],
  dxf: ['image/vnd.dxf', /^ *0\r?\nSECTION/],
};

let server, job, url, whole;
before(async () => {
  server = await startServer({ binary: STALLING_BINARY });
  job = await server.job(SMALL_SPEC);
  url = `${job.links.png}?width=96`;
  whole = await server.get(url);
});
after(() => server.stop());

const sizeOf = ({ body }) => pngSize(body);
const jobCount = async () => (await server.get('/v1/jobs?limit=1000')).json.jobs.length;
const getWith = (headers) => server.get(url, { headers });

test('the first request of the README gives a tile with the proportions of p6', async () => {
  const reply = await server.request('POST', '/v1/render.png', {
    body: '{"motif":"flower","symmetry":"p6","c":1.29,"N":3,"seed":1}',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });
  assert.equal(reply.status, 200, reply.text);
  assert.deepEqual(sizeOf(reply), [1024, Math.round(1024 * Math.sqrt(3))]);
  assert.deepEqual((await server.get(reply.headers['content-location'])).body, reply.body);
});

for (const [format, [type, start]] of Object.entries(FORMATS)) {
  test(`a ${format} is the same from a job, a POST and a GET`, async () => {
    const query = new URLSearchParams({ ...SMALL_SPEC, width: 80 });
    const replies = [
      await server.get(`${job.links[format]}?width=80`),
      await server.post(`/v1/render.${format}?width=80`, SMALL_SPEC),
      await server.get(`/v1/render.${format}?${query}`),
    ];
    assert.match(replies[0].body.toString('latin1'), start);
    for (const reply of replies) {
      assert.equal(reply.headers['content-type'].split(';')[0], type);
      assert.deepEqual(reply.body, replies[0].body);
    }
  });
}

test('options reach the picture, and Content-Location keeps them', async () => {
  const query = 'width=1in&dpi=60&tiles=2x1&background=%23102030&color=%23102030';
  const reply = await server.post(`/v1/render.png?${query}`, SMALL_SPEC);
  assert.deepEqual(sizeOf(reply), [60, 30]);
  assert.deepEqual([...PNG.sync.read(reply.body).data.subarray(0, 4)], [0x10, 0x20, 0x30, 255]);
  assert.ok(reply.headers['content-location'].endsWith(`/tile.png?${query}`));
});

test('the layout and the zoom tiles are served', async () => {
  const { json } = await server.get(job.links.layout);
  assert.equal(new Set(json.placements.map(({ i }) => i)).size, SMALL_SPEC.count);
  const tile = (z, x, y) =>
    server.get(job.links.zoom.replace('{z}', z).replace('{x}', x).replace('{y}', y));
  assert.deepEqual(sizeOf(await tile(1, 1, 0)), [256, 256]);
  assert.notDeepEqual((await tile(1, 1, 0)).body, (await tile(1, 0, 1)).body);
  for (const z of ['-1', 'one', '1.5', '99999999999']) assertProblem(await tile(z, 0, 0), 404);
  assert.equal((await tile(32, -1, 5)).status, 200);
  assertProblem(await tile(33, 0, 0), 422, 'invalid_value', /32/);
});

test('GET /v1/render seeds with 0, and shares one job among spellings and colourways', async () => {
  const earlier = await jobCount();
  const ids = [];
  for (const query of [
    'motif=heart&symmetry=p4&count=9',
    'count=9.0&Symmetry=442&motif=+Heart&seed=0&',
    `motif=${encodeURIComponent('{"type":"heart"}')}&symmetry=p4&count=9&color=teal`,
  ]) {
    const reply = await server.get(`/v1/render.png?${query}&width=40`);
    assert.equal(reply.status, 200, reply.text);
    ids.push(reply.headers['content-location'].split('/')[3]);
  }
  assert.equal(new Set(ids).size, 1);
  assert.equal(await jobCount(), earlier + 1);
});

test('a wrong option or format is refused before any job is stored', async () => {
  const earlier = await jobCount();
  for (const reply of [
    await server.post('/v1/render.png?width=wide', SMALL_SPEC),
    await server.get('/v1/render.png?width=-3'),
    await server.get(`${job.links.png}?width=0`),
  ]) {
    assertProblem(reply, 422);
    assert.equal(reply.json.parameter, 'width');
  }
  assertProblem(await server.get('/v1/render.png?widht=90'), 422, 'unknown_field', /`width`/);
  assertProblem(await server.get('/v1/render.png?motiv=star'), 422, 'unknown_field', /`motif`/);
  assertProblem(await server.get('/v1/render.png?seed=1&seed=2'), 422);
  assertProblem(await server.post('/v1/render.gif', SMALL_SPEC), 404, 'unknown_format', /`png`/);
  assertProblem(await server.get(`${job.links.self}/tile.json`), 404, 'unknown_format');
  assertProblem(await server.get('/v1/render.png?seed=%00'), 400, 'bad_url');
  assertProblem(await server.get('/v1/render.png?seed=caf%E9'), 400, 'bad_url', /UTF-8/);
  assert.equal(await jobCount(), earlier);
});

test('an option that only a worker can refuse is named too', async () => {
  // Only a worker loads the layout, and so learns that this tile is ten times as tall as it is wide.
  const spec = { ...SMALL_SPEC, symmetry: 'none', region: { type: 'rectangle', aspect: 0.1 } };
  const tall = await server.job({ ...spec, N: 9 });
  const query = 'width=100in&dpi=300';
  for (const reply of [
    await server.get(`${tall.links.png}?${query}`),
    await server.post(`/v1/render.png?${query}`, tall.spec),
  ]) {
    assertProblem(reply, 413, 'picture_too_large', /30000 x 300000 px/);
    assert.equal(reply.json.parameter, 'dpi');
    assert.equal(reply.json.pointer, undefined);
  }
});

test("a job's links name each format in a fixed order, and `tiff` means `tif`", async () => {
  const names = ['self', ...Object.keys(FORMATS), 'layout', 'preflight', 'zoom', 'events'];
  assert.deepEqual(Object.keys(job.links), names);
  const reply = await server.post('/v1/render.TIFF?width=16', SMALL_SPEC);
  assert.match(reply.headers['content-location'], /\/tile\.tif\?width=16$/);
});

test("a render that halts replies with the job's error", async () => {
  const reply = await server.post('/v1/render.png', { c: 1.8, N: 2, count: 500, seed: 1 });
  assertProblem(reply, 422, 'halted');
  assert.ok(reply.json.suggestion.c < 1.8);
});

test('a render whose client leaves is canceled, unless it can be asked for again', async () => {
  const leave = async (headers) => {
    const control = new AbortController();
    const sent = server.post('/v1/render.png', STALLED_SPEC, { headers, signal: control.signal });
    const running = await until(
      async () => (await server.get('/v1/jobs?status=running')).json.jobs[0],
    );
    control.abort();
    await assert.rejects(sent);
    await until(async () => (await server.metric('gasket_http_waiting_requests')) === 0);
    return (await server.get(running.links.self)).json;
  };
  assert.equal((await leave({})).status, 'canceled');
  const kept = await leave({ 'idempotency-key': 'again' });
  assert.equal(kept.finished_at, null);
  await server.request('DELETE', kept.links.self);
});

test('a picture is immutable, with a strong ETag of its own', async () => {
  assert.equal(whole.headers['cache-control'], 'public, max-age=31536000, immutable');
  assert.match(whole.headers.etag, /^"[\w-]+"$/);
  assert.equal((await server.get(url)).headers.etag, whole.headers.etag);
  assert.notEqual((await server.get(`${url}&color=red`)).headers.etag, whole.headers.etag);
});

test('HEAD gives the headers of GET, even for a picture not yet rendered', async () => {
  const head = await server.request('HEAD', `${job.links.png}?width=97`);
  const get = await server.get(`${job.links.png}?width=97`);
  assert.equal(head.body.length, 0);
  assert.equal(Number(head.headers['content-length']), get.body.length);
  assert.equal(head.headers.etag, get.headers.etag);
  assert.equal(head.headers['accept-ranges'], 'bytes');
});

test('conditions follow RFC 9110', async () => {
  const { etag } = whole.headers;
  for (const [name, value, status] of [
    ['if-none-match', etag, 304],
    ['if-none-match', `"other", W/${etag}`, 304],
    ['if-none-match', '*', 304],
    ['if-none-match', '"other"', 200],
    ['if-match', etag, 200],
    ['if-match', `W/${etag}`, 412],
    ['if-match', '"other"', 412],
  ]) {
    assert.equal((await getWith({ [name]: value })).status, status, `${name}: ${value}`);
  }
});

test('a range gives exactly its bytes', async () => {
  const size = whole.body.length;
  for (const [range, first, last] of [
    ['0-0', 0, 0],
    ['8-23', 8, 23],
    ['100-', 100, size - 1],
    ['-12', size - 12, size - 1],
    [`-${size + 5}`, 0, size - 1],
    [`${size - 1}-99999999999999999999999`, size - 1, size - 1],
  ]) {
    const reply = await getWith({ range: `bytes=${range}`, 'if-range': whole.headers.etag });
    assert.equal(reply.status, 206, range);
    assert.equal(reply.headers['content-range'], `bytes ${first}-${last}/${size}`);
    assert.deepEqual(reply.body, whole.body.subarray(first, last + 1));
  }
});

test('a range past the end is refused, and one that cannot be used is ignored', async () => {
  for (const range of [`bytes=${whole.body.length}-`, 'bytes=-0']) {
    const reply = await getWith({ range });
    assertProblem(reply, 416);
    assert.equal(reply.headers['content-range'], `bytes */${whole.body.length}`);
  }
  for (const range of [
    'bytes=5-2',
    'bytes=-',
    'bytes=',
    'bytes=0-1,4-5',
    'rows=0-1',
    'bytes=a-b',
  ]) {
    assert.deepEqual((await getWith({ range })).body, whole.body, range);
  }
  assert.equal((await getWith({ range: 'bytes=0-1', 'if-range': '"old"' })).status, 200);
});

test('an SVG is served so that nothing in it could run', async () => {
  const { headers } = await server.get(job.links.svg);
  assert.match(headers['content-security-policy'], /^default-src 'none'/);
  assert.doesNotMatch(headers['content-security-policy'], /script-src/);
  assert.equal(headers['x-content-type-options'], 'nosniff');
});

test('a URL gives the real size, and each colourway of it shares one job', async () => {
  const spec = 'motif=monarch&symmetry=p1&count=4&seed=1&size=1+1/2+in';
  const plain = await server.get(`/v1/render.png?${spec}&dpi=40&tiles=2x1`);
  assert.deepEqual(sizeOf(plain), [120, 60]);
  const count = await jobCount();
  const blue = await server.get(`/v1/render.png?${spec}&dpi=40&tiles=2x1&recolor=f0700f:35618f`);
  assert.equal(blue.status, 200, blue.text);
  assert.notEqual(blue.headers.etag, plain.headers.etag);
  assert.equal(await jobCount(), count);
});

test('the colours that a layout lists are those that `recolor` takes', async () => {
  const { links, result } = await server.job({ motif: 'smiley', size: '30cm', count: 3, seed: 1 });
  const { tile, shapes } = (await server.get(links.layout)).json;
  assert.deepEqual([tile.mm, result.tile.mm], [300, 300]);
  assert.equal(shapes[0].colors[0], '#ffc933');
  const { placements } = (await server.get(`${links.layout}?recolor=ffc933:teal`)).json;
  assert.equal(placements[0].color, '#008080');
  const refusal = await server.get(`${links.png}?width=32&recolor=lime:teal`);
  assertProblem(refusal, 422, 'invalid_value');
  assert.match(refusal.json.detail, /nearest colour there is #ffc933/);
});
