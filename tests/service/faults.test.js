// Processes that die, disks that fill, and stores that must be left alone.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import {
  assertProblem,
  run,
  STALLED_SPEC,
  STALLING_BINARY,
  SMALL_SPEC,
  SMALL_SVG,
  startServer,
  temporaryFolder,
  until,
  withServer,
} from './harness.js';
import {
  freezeWorkers,
  isAlive,
  layoutHash,
  signalWorker,
  startsOf,
  LOG_TASKS,
  untilReadiness,
  untilStatus,
  workerOf,
  workersOf,
} from './workers.js';

const ONE_LOGGED_WORKER = { args: LOG_TASKS, workers: 1 };

const serveIn = (data) => run(['serve', '--listen', '127.0.0.1:0', '--data', data]);

test('kill -9 of the server takes its workers, and loses no job or picture', async () => {
  const first = await startServer(ONE_LOGGED_WORKER);
  const done = await first.job(SMALL_SPEC);
  const picture = await first.get(`${done.links.png}?width=64`);
  const thaw = await freezeWorkers(first);
  const { id } = await first.submit(SMALL_SPEC);
  await workerOf(first, id);
  const workers = workersOf(first);
  await first.kill();
  thaw();
  await until(() => !workers.some(isAlive), 'the workers to die');

  await withServer({ data: first.data }, async (second) => {
    assert.equal((await second.ended(id)).status, 'succeeded');
    assert.equal(await layoutHash(second, id), await layoutHash(second, done.id));
    const again = await second.get(`${done.links.png}?width=64`);
    assert.deepEqual([again.body, again.headers.etag], [picture.body, picture.headers.etag]);
    await until(() => readdirSync(path.join(first.data, 'cache')).length === 1, 'one cache folder');
  });
});

for (const [what, begin, status] of [
  [
    'a job',
    (server) => server.post('/v1/jobs', SMALL_SPEC, { headers: { prefer: 'wait=60' } }),
    201,
  ],
  ['a picture', (server, done) => server.get(`${done.links.png}?width=64`), 200],
  ['an upload', (server) => server.request('POST', '/v1/assets', { body: SMALL_SVG }), 201],
]) {
  test(`${what} survives kill -9 of its worker`, () =>
    withServer(ONE_LOGGED_WORKER, async (server) => {
      const done = await server.job(SMALL_SPEC);
      const thaw = await freezeWorkers(server);
      const earlier = await until(() => startsOf(server, '').length === 2 && 2);
      const reply = begin(server, done);
      signalWorker(server, await workerOf(server, '', earlier), 'SIGKILL');
      thaw();
      assert.equal((await reply).status, status);
      assert.equal(await server.metric('gasket_worker_deaths_total'), 1);
    }));
}

// SIGUSR2 stands for a crash: it is as fatal as SIGSEGV, but wakes no sanitizer and dumps no core.
for (const [signal, attempts] of [
  ['SIGUSR2', 3],
  ['SIGKILL', 5],
]) {
  test(`a job whose every worker dies of ${signal} fails after ${attempts} attempts, alone`, () =>
    withServer({ ...ONE_LOGGED_WORKER, binary: STALLING_BINARY }, async (server) => {
      const poison = await server.submit(STALLED_SPEC);
      for (let attempt = 0; attempt < attempts; attempt++) {
        const pid = await workerOf(server, poison.id, attempt);
        await server.job(SMALL_SPEC);
        signalWorker(server, pid, signal);
      }
      const { status, error } = await server.ended(poison.id);
      assert.deepEqual([status, error.code], ['failed', 'worker_died']);
      assert.match(error.detail, new RegExp(`after ${attempts} attempts.*signal \\d+`));
      await server.job(SMALL_SPEC);
    }));
}

test('SIGTERM lets a running job finish, and refuses new ones meanwhile', async () => {
  const server = await startServer({ workers: 1, args: [...LOG_TASKS, '--drain-seconds', '300'] });
  const thaw = await freezeWorkers(server);
  const reply = server.post('/v1/render.png?width=64', SMALL_SPEC);
  await workerOf(server, '', 1);
  const stopped = server.stop();
  await untilReadiness(server, 503);
  assertProblem(await server.post('/v1/jobs', SMALL_SPEC), 503, 'draining');
  thaw();
  assert.equal((await reply).status, 200);
  await stopped;
});

test('a job that outlasts the drain goes back to the queue', async () => {
  const first = await startServer({ binary: STALLING_BINARY, args: ['--drain-seconds', '0'] });
  const { id } = await first.submit(STALLED_SPEC);
  await untilStatus(first, id, 'running');
  await first.stop();
  await withServer({ data: first.data, workers: 0 }, async (second) => {
    assert.equal((await second.get(`/v1/jobs/${id}`)).json.status, 'queued');
    assert.equal(await second.metric('gasket_job_retries_total'), 0);
  });
});

/** A limit on the size of files fails writes as a full disk does, and needs no privilege. */
function limitFiles(server, bytes) {
  execFileSync('prlimit', ['--pid', String(server.pid), `--fsize=${bytes}:`]);
}

test('a full disk gives 503 and is not ready, then recovers with every job', () =>
  withServer(ONE_LOGGED_WORKER, async (server) => {
    const done = await server.job(SMALL_SPEC);
    const thaw = await freezeWorkers(server);
    const caught = await server.submit(SMALL_SPEC);
    await workerOf(server, caught.id);
    limitFiles(server, 100);
    thaw();
    assertProblem(await server.post('/v1/jobs', SMALL_SPEC), 503, 'store_unavailable');
    assertProblem(await server.get(done.links.png), 503, 'disk_unavailable');
    await untilReadiness(server, 503);
    assert.equal((await server.get('/healthz')).status, 200);
    assert.equal((await server.get(done.links.self)).json.status, 'succeeded');
    await server.logged('store_unavailable');

    limitFiles(server, 'unlimited');
    await untilReadiness(server, 200);
    assert.equal((await server.ended(caught.id)).status, 'succeeded');
    assert.equal(await layoutHash(server, caught.id), await layoutHash(server, done.id));
    assert.equal((await server.get(done.links.png)).status, 200);
    assert.equal((await server.get('/v1/jobs')).json.jobs.length, 3);
  }));

/** Runs a command with a disk of 4 MiB at `folder` that only it and its children see. */
function onTinyDisk(folder) {
  const script = 'mount -t tmpfs -o size=4m tmpfs "$0" && exec "$@"';
  const privilege = process.getuid() === 0 ? [] : ['--map-root-user'];
  return ['unshare', ...privilege, '--mount', 'sh', '-c', script, folder];
}

test('a layout too large for the disk harms no other job, and can be canceled', async (t) => {
  const data = temporaryFolder();
  const wrapper = onTinyDisk(data);
  if (spawnSync(wrapper[0], [...wrapper.slice(1), 'true']).status !== 0) {
    return t.skip('This machine lets the tests mount no disk of their own');
  }
  await withServer({ data, wrapper }, async (server) => {
    const { id, links } = await server.submit({ c: 1.1, N: 2, count: 200_000, seed: 1 });
    assert.equal((await server.logged('job_stalled')).job, id);
    await server.job(SMALL_SPEC);
    assert.equal((await server.post(`${links.self}/cancel`)).json.status, 'canceled');

    const filler = `/proc/${server.pid}/root${data}/filler`;
    assert.throws(() => writeFileSync(filler, Buffer.alloc(4 << 20)), { code: 'ENOSPC' });
    await server.logged('disk_full');
    assertProblem(await server.get('/readyz'), 503);
    assertProblem(await server.post('/v1/jobs', SMALL_SPEC), 503);
    rmSync(filler);
    await untilReadiness(server, 200);
    await server.job(SMALL_SPEC);
  });
});

function snapshot(folder) {
  return readdirSync(folder, { withFileTypes: true }).map((entry) => [
    entry.name,
    entry.isFile() ? readFileSync(path.join(folder, entry.name), 'base64') : 'a folder',
  ]);
}

test('a store from a newer release is refused, byte for byte untouched', async () => {
  const data = temporaryFolder();
  await withServer({ data }, (server) => server.job(SMALL_SPEC));
  const file = path.join(data, 'gasket.db');
  const bytes = readFileSync(file);
  bytes.writeUInt32BE(99, 60); // SQLite's user_version
  writeFileSync(file, bytes);
  const before = snapshot(data);

  const { status, stderr } = await serveIn(data);
  assert.equal(status, 1);
  assert.match(stderr, /version 99, from a newer release/);
  assert.deepEqual(snapshot(data), before);
});

test('a file that is not a store is refused and untouched', async () => {
  const data = temporaryFolder();
  writeFileSync(path.join(data, 'gasket.db'), 'my notes\n'.repeat(999));
  const before = snapshot(data);
  const { status, stderr } = await serveIn(data);
  assert.equal(status, 1);
  assert.match(stderr, /not a database/);
  assert.deepEqual(snapshot(data), before);
});

test('a second server on one data folder is refused', () =>
  withServer({}, async (server) => {
    const { status, stderr } = await serveIn(server.data);
    assert.equal(status, 1);
    assert.match(stderr, /Another server is using/);
    await server.job(SMALL_SPEC);
  }));
