// Who waits for a worker, the limits on one, and the cache of what they render.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import {
  assertProblem,
  STALLED_SPEC,
  STALLING_BINARY,
  SMALL_SPEC,
  SMALL_SVG,
  until,
  withServer,
} from './harness.js';
import {
  freezeWorkers,
  layoutHash,
  signalWorker,
  startsOf,
  LOG_TASKS,
  untilStatus,
  workerOf,
  workersOf,
} from './workers.js';

const NO_DRAIN = ['--drain-seconds', '0'];

/** A long job that is not predicted to be: with N left to auto, `min_size` might end it at once. */
const UNPREDICTED_LONG_SPEC = { ...STALLED_SPEC, N: 'auto', min_size: 0.00001 };

/** A few hundred bytes that librsvg would take hours to render. */
const ENDLESS_SVG = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99">
  <filter id="f"><feTurbulence baseFrequency=".1" numOctaves="9"/>
  ${'<feMorphology operator="dilate" radius="9"/>'.repeat(99)}</filter>
  ${'<rect width="99" height="99" filter="url(#f)"/>'.repeat(99)}</svg>`;

const running = (server, kind) => server.metric(`gasket_tasks_running{lane="${kind}"}`);

test('one worker and four give the same layouts', async () => {
  const specs = [
    { motif: 'heart', symmetry: 'p4g', orientation: 'random', count: 40, seed: 1 },
    { motif: 'ring', region: 'star', c: 1.2, N: 6, count: 60, seed: 'two' },
    { c: 1.3, N: 2, count: 2000, seed: 3 },
    SMALL_SPEC,
  ];
  const hashesWith = (workers) =>
    withServer({ workers }, (server) =>
      Promise.all(specs.map(async (spec) => layoutHash(server, (await server.job(spec)).id))),
    );
  const hashes = await hashesWith(1);
  assert.equal(new Set(hashes).size, specs.length);
  assert.deepEqual(await hashesWith(4), hashes);
});

test('long jobs keep no preview, picture or upload waiting', () =>
  withServer({ binary: STALLING_BINARY, workers: 1, args: NO_DRAIN }, async (server) => {
    const first = await server.submit(STALLED_SPEC);
    const second = await server.submit(STALLED_SPEC);
    await untilStatus(server, first.id, 'running');
    assert.equal((await server.post('/v1/render.png?width=64', SMALL_SPEC)).status, 200);
    await server.upload(SMALL_SVG);
    assert.equal((await server.get(first.links.self)).json.status, 'running');
    assert.equal((await server.get(second.links.self)).json.status, 'queued');

    await server.post(`${first.links.self}/cancel`);
    await untilStatus(server, second.id, 'running');
  }));

test('a job that proves long gives up its short slot, and runs when a long one is free', () =>
  withServer(
    { binary: STALLING_BINARY, workers: 1, args: [...LOG_TASKS, ...NO_DRAIN] },
    async (server) => {
      const first = await server.submit(STALLED_SPEC);
      await untilStatus(server, first.id, 'running');
      const { id } = await server.submit(UNPREDICTED_LONG_SPEC);
      await workerOf(server, id);
      await untilStatus(server, id, 'queued');
      await server.job(SMALL_SPEC);
      assert.equal(startsOf(server, id).length, 1);

      await server.request('DELETE', first.links.self);
      await workerOf(server, id, 1);
      assert.equal(await server.metric('gasket_job_retries_total'), 0);
    },
  ));

test('a job that a client waits for waits for none that nobody does', () =>
  withServer(
    { binary: STALLING_BINARY, workers: 1, args: [...LOG_TASKS, ...NO_DRAIN] },
    async (server) => {
      // The workers in the long slot and the short slot are held, so the backlog cannot move.
      for (const spec of [STALLED_SPEC, UNPREDICTED_LONG_SPEC]) {
        const { id } = await server.submit(spec);
        signalWorker(server, await workerOf(server, id), 'SIGSTOP');
      }
      const backlog = await server.submit(UNPREDICTED_LONG_SPEC);
      assert.equal((await server.post('/v1/render.png?width=64', SMALL_SPEC)).status, 200);
      assert.deepEqual(startsOf(server, backlog.id), []);
    },
  ));

test('large pictures keep no small one waiting, and stop when their client leaves', () =>
  withServer({ workers: 1, args: NO_DRAIN }, async (server) => {
    const { links } = await server.job({ ...SMALL_SPEC, motif: 'flower', count: 300 });
    const leave = new AbortController();
    const large = [31000, 31001, 31002].map((width) =>
      server.open('GET', `${links.png}?width=${width}`, { signal: leave.signal }).catch(() => null),
    );
    const waiting = () => server.metric('gasket_tasks_waiting{lane="draw"}');
    await until(async () => (await waiting()) === 2, 'one to be rendered and two to wait');
    assert.equal((await server.get(`${links.png}?width=64`)).status, 200);
    leave.abort();
    assert.deepEqual(await Promise.all(large), [null, null, null]);
    await until(async () => (await running(server, 'draw')) === 0, 'the rendering to stop');
    assert.ok((await server.metric('gasket_cache_bytes')) < 100_000);
  }));

test('canceling frees the slot of a worker that does not answer', () =>
  withServer({ workers: 1, args: LOG_TASKS }, async (server) => {
    const thaw = await freezeWorkers(server);
    const { id, links } = await server.submit(SMALL_SPEC);
    const pid = await workerOf(server, id);
    assert.equal((await server.post(`${links.self}/cancel`)).json.status, 'canceled');
    await until(() => !workersOf(server).includes(pid), 'the worker to be killed');
    thaw();
    await server.job(SMALL_SPEC);
  }));

for (const [flag, value, code, detail] of [
  ['--job-seconds', '1', 'timeout', /limit of 1 s/],
  ['--worker-bytes', String(8 << 20), 'out_of_memory', /limit of 8 MiB/],
]) {
  test(`a job beyond ${flag} fails at its first attempt, and names the limit`, () =>
    withServer(
      { binary: STALLING_BINARY, workers: 1, args: [flag, value, ...LOG_TASKS] },
      async (server) => {
        const { id, error } = await server.ended((await server.submit(STALLED_SPEC)).id);
        assert.equal(error.code, code);
        assert.match(error.detail, detail);
        await server.logged('job_ended');
        assert.equal(startsOf(server, id).length, 1);
      },
    ));
}

test('an endlessly slow upload gets 422, and the next one works', () =>
  withServer({ workers: 1, args: ['--upload-seconds', '2'] }, async (server) => {
    const reply = await server.request('POST', '/v1/assets', { body: ENDLESS_SVG });
    assertProblem(reply, 422, 'upload_too_slow', /limit of 2 s/);
    await server.job({
      ...SMALL_SPEC,
      motif: { type: 'asset', id: (await server.upload(SMALL_SVG)).id },
    });
  }));

test('a worker is told no secrets', () =>
  withServer({ env: { PGPASSWORD: 'hush', GASKET_API_KEY: 'hush-hush-hush-hush' } }, (server) =>
    until(() => {
      const workers = workersOf(server).filter((pid) =>
        readFileSync(`/proc/${pid}/cmdline`, 'latin1').endsWith('worker\0'),
      );
      for (const pid of workers) {
        assert.doesNotMatch(readFileSync(`/proc/${pid}/environ`, 'latin1'), /hush/);
      }
      return workers.length === 3;
    }, 'three warm workers'),
  ));

test('equal requests for a picture share one rendering, however they are spelled', () =>
  withServer({ workers: 1 }, async (server) => {
    const { links } = await server.job(SMALL_SPEC);
    const queries = ['width=300', 'width=300px', 'WIDTH=300', 'width=300', 'width=300'];
    const replies = await Promise.all(queries.map((query) => server.get(`${links.png}?${query}`)));
    replies.push(await server.get(`${links.png}?width=300`));
    for (const reply of replies) assert.deepEqual(reply.body, replies[0].body);
    assert.equal(await server.metric('gasket_cache_misses_total'), 1);

    await server.request('DELETE', links.self);
    assertProblem(await server.get(`${links.png}?width=300`), 404);
    assert.equal(await server.metric('gasket_cache_bytes'), 0);
  }));

function bytesIn(folder) {
  const size = (file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  return readdirSync(folder)
    .flatMap((own) =>
      readdirSync(path.join(folder, own)).map((name) => path.join(folder, own, name)),
    )
    .reduce((total, file) => total + size(file), 0);
}

test('the cache keeps to its size, drops what is least used, and survives being emptied', () =>
  withServer({ workers: 1, args: ['--cache-bytes', '40000'] }, async (server) => {
    const { links } = await server.job(SMALL_SPEC);
    const fetch = (width) => server.get(`${links.png}?width=${width}`);
    const misses = () => server.metric('gasket_cache_misses_total');
    const favorite = await fetch(60);
    for (let width = 61; width <= 72; width++) {
      await fetch(width);
      await fetch(60);
    }
    assert.equal(await misses(), 13);
    await fetch(61);
    assert.equal(await misses(), 14);
    assert.ok((await fetch(2000)).body.length > 40000);
    const folder = path.join(server.data, 'cache');
    await until(() => bytesIn(folder) <= 40000, 'the large picture to go');

    rmSync(folder, { recursive: true });
    assert.deepEqual((await fetch(60)).body, favorite.body);
  }));

test('a large layout comes back from the store the same, and frees its disk when deleted', async () => {
  const spec = { c: 1.2, N: 2, count: 100_000, seed: 1 };
  const render = async (server, job) => (await server.get(`${job.links.png}?width=200`)).body;
  const [data, job, picture] = await withServer({ workers: 1 }, async (server) => {
    const placed = await server.job(spec);
    return [server.data, placed, await render(server, placed)];
  });
  const size = () => statSync(path.join(data, 'gasket.db')).size;
  assert.ok(size() > 3 << 19);
  await withServer({ data }, async (server) => {
    assert.deepEqual(await render(server, job), picture);
    await server.request('DELETE', job.links.self);
    await until(() => size() < 3 << 19, 'the store to shrink');
  });
});

test('with a retention, ended jobs go, and waiting jobs stay', () =>
  withServer({ workers: 0, args: ['--retention-seconds', '1'] }, async (server) => {
    const waiting = await server.submit(SMALL_SPEC);
    const { links } = await server.submit(SMALL_SPEC);
    await server.post(`${links.self}/cancel`);
    await until(async () => (await server.get(links.self)).status === 404, 'the job to expire');
    assert.equal((await server.get(waiting.links.self)).json.status, 'queued');
  }));
