import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';

import { PNG } from 'pngjs';

import { assertProblem, SMALL_SVG, startServer } from './harness.js';

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

const BOUNDARY = '----boundary7MA4';
const part = (disposition, content) => [
  `--${BOUNDARY}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`,
  content,
  '\r\n',
];
const file = (content) => part('name="art"; filename="my art.svg"', content);

function postForm(pieces, { end = `--${BOUNDARY}--\r\n`, type = `boundary=${BOUNDARY}` } = {}) {
  const body = Buffer.concat([...pieces, end].map((piece) => Buffer.from(piece)));
  const headers = { 'content-type': `multipart/form-data; ${type}` };
  return server.request('POST', '/v1/assets', { body, headers });
}

/** Noise in a disc, stored without compression: every byte value, over many network reads. */
function noisyPng() {
  const image = new PNG({ width: 200, height: 200 });
  for (let i = 0; i < 200 * 200; i++) {
    const isInside = Math.hypot((i % 200) - 100, i / 200 - 100) < 90;
    image.data.set([i * 13, i * 10, i >> 3, isInside ? 255 : 0], i * 4);
  }
  return PNG.sync.write(image, { deflateLevel: 0, filterType: 0 });
}

test('an upload can be described, used as a motif, and deleted', async () => {
  const reply = await server.request('POST', '/v1/assets', { body: SMALL_SVG });
  assert.equal(reply.status, 201);
  assert.equal(reply.json.format, 'svg');
  assert.deepEqual((await server.get(reply.headers.location)).json, reply.json);

  const spec = { motif: { type: 'asset', id: reply.json.id }, count: 10, seed: 1 };
  const job = await server.job(spec);
  assert.equal((await server.request('DELETE', reply.headers.location)).status, 204);
  assertProblem(await server.get(reply.headers.location), 404);
  assertProblem(await server.post('/v1/jobs', spec), 422, 'unknown_asset');
  assert.equal((await server.get(`${job.links.png}?width=48`)).status, 200);
});

test('a file in a form is the same upload as its raw bytes', async () => {
  for (const content of [SMALL_SVG, noisyPng()]) {
    const { id } = await server.upload(content, { headers: { 'content-type': 'text/plain' } });
    for (const reply of [
      await postForm(file(content)),
      await postForm([...part('name="title"', 'Mine'), ...file(content), ...part('name="go"', '')]),
      await postForm(part('name="file"', content)),
      await postForm(part('name=file; filename=art.png', content)),
      await postForm(file(content), { type: `charset=utf-8; boundary="${BOUNDARY}"` }),
      await postForm(file(content), { type: `Boundary=${BOUNDARY}; charset=utf-8` }),
      await postForm(file(content), { end: `--${BOUNDARY}--` }),
    ]) {
      assert.equal(reply.json.id, id, reply.text);
    }
  }
});

test('the form that fetch sends is read', async () => {
  const form = new FormData();
  form.append('file', new Blob([SMALL_SVG], { type: 'image/svg+xml' }), 'blüte.svg');
  const reply = await fetch(`${server.url}/v1/assets`, { method: 'POST', body: form });
  assert.equal((await reply.json()).id, (await server.upload(SMALL_SVG)).id);
});

test('a faulty form is refused with its fault', async () => {
  const two = [...file(SMALL_SVG), ...file(SMALL_SVG)];
  assertProblem(await postForm(two), 400, 'bad_form', /more than one/);
  assertProblem(await postForm(part('name="title"', 'Mine')), 400, 'bad_form', /no file/);
  assertProblem(await postForm(file(SMALL_SVG), { end: '' }), 400, 'bad_form', /ends early/);
  assertProblem(await postForm(file(SMALL_SVG), { type: '' }), 400, 'bad_form', /boundary/);
});

test('a file that is empty or no picture is refused with the cause', async () => {
  const upload = (body) => server.request('POST', '/v1/assets', { body });
  assertProblem(await upload(''), 400, 'empty_file');
  assertProblem(await upload('Dear printer,'), 400, 'unsupported_format');
  assertProblem(await upload(noisyPng().subarray(0, 40)), 400, 'unreadable_image');
});
