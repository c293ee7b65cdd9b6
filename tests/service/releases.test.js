// Stores that earlier releases wrote must still open, with their jobs, links and uploads intact.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { SMALL_SPEC, withServer } from './harness.js';
import { describePrint, geometryHash, RELEASES, REPEATED, STORES } from './releases.js';
import { decode, difference } from './renders.js';

/** A later release may add fields, but must keep these. */
function assertKeeps(now, then) {
  for (const [name, value] of Object.entries(then)) {
    if (value?.constructor === Object) assertKeeps(now[name], value);
    else assert.deepEqual(now[name], value, name);
  }
}

/** The picture may differ as much as another release of cairo would make it. */
function assertSamePrint({ picture, ...facts }, { picture: oldPicture, ...oldFacts }) {
  assertKeeps(facts, oldFacts);
  const pixels = [picture, oldPicture].map((text) => decode(Buffer.from(text, 'base64')));
  const { mean, far } = difference(...pixels);
  assert.ok(mean < 1 && far === 0, `The picture differs by ${mean} on average`);
}

async function assertServes(server, { jobs, hashes, prints = {}, uploads, waiting }) {
  for (const job of jobs) {
    assertKeeps((await server.get(`/v1/jobs/${job.id}`)).json, job);
    if (job.status !== 'succeeded') continue;
    assert.equal(await geometryHash(server, job), hashes[job.id]);
    if (prints[job.id]) assertSamePrint(await describePrint(server, job), prints[job.id]);
    for (const link of [`${job.links.png}&width=32`, job.links.svg]) {
      assert.equal((await server.get(link, { key: null })).status, 200);
    }
  }
  for (const upload of uploads) {
    assertKeeps((await server.get(`/v1/assets/${upload.id}`)).json, upload);
    for (const fields of [{}, { specks: 'keep', split: true }]) {
      const motif = { type: 'asset', id: upload.id, ...fields };
      await server.job({ c: 1.15, N: 8, count: 3, motif, seed: 1 });
    }
  }
  assert.equal(await geometryHash(server, await server.ended(waiting)), hashes[jobs[0].id]);
  assert.equal((await server.post('/v1/jobs', SMALL_SPEC, REPEATED)).json.id, jobs[0].id);
}

for (const release of readdirSync(RELEASES)) {
  for (const [name, create] of Object.entries(STORES)) {
    test(`the jobs, links and uploads in release ${release}'s ${name} still work`, async (t) => {
      const read = (ending) => readFileSync(path.join(RELEASES, release, `${name}.${ending}`));
      const store = await create();
      t.after(() => store.close());
      store.restore(read('gz'));
      await withServer(store.options, (server) => assertServes(server, JSON.parse(read('json'))));
    });
  }
}
