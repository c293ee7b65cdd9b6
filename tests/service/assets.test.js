// Uploading, describing and deleting assets. forms.test.js covers uploads that come in a form.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';

import { PNG } from 'pngjs';

import { assertProblem, SMALL_SVG, startServer } from './harness.js';

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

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

test('a file that is empty or no picture is refused with the cause', async () => {
  const upload = (body) => server.request('POST', '/v1/assets', { body });
  assertProblem(await upload(''), 400, 'empty_file');
  assertProblem(await upload('Dear printer,'), 400, 'unsupported_format');
  const truncatedPng = PNG.sync.write(new PNG({ width: 9, height: 9 })).subarray(0, 40);
  assertProblem(await upload(truncatedPng), 400, 'unreadable_image');
});
