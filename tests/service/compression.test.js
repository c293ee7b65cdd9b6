// Text replies are gzipped for clients that accept it, and caching and ranges stay right.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { gunzipSync } from 'node:zlib';

import { SMALL_SPEC, startServer } from './harness.js';

const GZIP = { 'accept-encoding': 'gzip' };

let server, job, svg;
before(async () => {
  server = await startServer();
  // Its SVG is written in several pieces.
  job = await server.job({ ...SMALL_SPEC, count: 12_000 });
  svg = job.links.svg;
  for (const seed of [2, 3]) await server.job({ ...SMALL_SPEC, seed });
});
after(() => server.stop());

const get = (url, headers) => server.get(url, { headers });

test('long text is the same once it is decompressed, and says that it varies', async () => {
  for (const url of [
    svg,
    job.links.layout,
    job.links.dxf,
    '/v1/render.svg?count=99',
    '/v1/jobs?status=succeeded',
    '/v1/catalog',
    '/static/studio.js',
  ]) {
    const [gzipped, plain] = await Promise.all([get(url, GZIP), get(url)]);
    assert.equal(gzipped.headers['content-encoding'], 'gzip', url);
    assert.equal(plain.headers['content-encoding'], undefined);
    assert.deepEqual([gzipped.headers.vary, plain.headers.vary], Array(2).fill('Accept-Encoding'));
    assert.ok(gunzipSync(gzipped.body).equals(plain.body), url);
    assert.ok(gzipped.body.length < 0.6 * plain.body.length, url);
    const head = await server.request('HEAD', url, { headers: GZIP });
    assert.equal(Number(head.headers['content-length']), gzipped.body.length);
  }
});

test('each coding has its own ETag, and its own place in the cache', async () => {
  const [gzipped, plain] = [await get(svg, GZIP), await get(svg)];
  const misses = await server.metric('gasket_cache_misses_total');
  assert.ok(misses > 0);
  const ifNot = ({ headers }) => ({ 'if-none-match': headers.etag });
  const unchanged = await get(svg, { ...GZIP, ...ifNot(gzipped) });
  assert.deepEqual([unchanged.status, unchanged.headers.vary], [304, 'Accept-Encoding']);
  assert.equal((await get(svg, ifNot(plain))).status, 304);
  assert.ok((await get(svg, ifNot(gzipped))).body.equals(plain.body));
  assert.ok((await get(svg, { ...GZIP, ...ifNot(plain) })).body.equals(gzipped.body));
  assert.equal(await server.metric('gasket_cache_misses_total'), misses);
});

test('a range is of the plain file, and never continues the compressed one', async () => {
  const [gzipped, plain] = [await get(svg, GZIP), await get(svg)];
  const part = await get(svg, { ...GZIP, range: 'bytes=100-199' });
  assert.deepEqual([part.status, part.headers['content-encoding']], [206, undefined]);
  assert.ok(part.body.equals(plain.body.subarray(100, 200)));
  const resumed = await get(svg, { ...GZIP, range: 'bytes=9-', 'if-range': gzipped.headers.etag });
  assert.ok(resumed.status === 200 && resumed.body.equals(plain.body));
});

test('codings are read with their weights, and binary or short replies are left alone', async () => {
  for (const [url, header, coding] of [
    [svg, 'br, GZIP ;q=0.5', 'gzip'],
    [svg, '*', 'gzip'],
    [svg, 'gzip;q=0, *', undefined],
    [svg, 'br, gzipped', undefined],
    [`${job.links.png}?width=99`, 'gzip', undefined],
    ['/healthz', 'gzip', undefined],
  ]) {
    const { headers } = await get(url, { 'accept-encoding': header });
    assert.equal(headers['content-encoding'], coding, `${url}, ${header}`);
  }
});
