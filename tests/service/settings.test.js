// The flags and variables of `gasket serve` and `gasket work`, and the limits that they set.
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { description } from './contract.js';
import {
  assertProblem,
  run,
  SMALL_SPEC,
  SMALL_SVG,
  temporaryFolder,
  withServer,
} from './harness.js';

/** Runs `gasket serve`, which must refuse to start and leave no data folder. */
async function assertRefused(args, message, { env, status = 2 } = {}) {
  const data = path.join(temporaryFolder(), 'data');
  const ended = await run(['serve', '--listen', '127.0.0.1:0', '--data', data, ...args], { env });
  assert.match(ended.stderr, message);
  assert.equal(ended.status, status);
  assert.ok(!existsSync(data));
}

test('the commands describe themselves', async () => {
  assert.match((await run(['--help'])).stdout, /serve .*\n +work .*\n +render /);
  assert.equal((await run(['--version'])).stdout, `gasket ${description.info.version}\n`);
  assert.match((await run(['serve', '--help'])).stdout, /--spec-bytes SIZE .*\(1MiB\)/);
  assert.doesNotMatch((await run(['work', '-h'])).stdout, /--listen/);
  const unknown = await run(['serv']);
  assert.equal(unknown.status, 2);
  assert.match(unknown.stderr, /no command `serv`.*`serve`/);
});

test('a wrong flag or variable is named, with what would be right', async () => {
  await assertRefused(['--worker', '2'], /no option `--worker`.*--workers/);
  await assertRefused(['--workers'], /--workers needs a value/);
  await assertRefused(['--api-key', '--workers', '2'], /--api-key needs a value/);
  await assertRefused(['--api-key', ''], /--api-key needs a value/);
  await assertRefused(['--api-key', ','], /--api-key needs a value/);
  await assertRefused(['--api-key', 'two words'], /no spaces/);
  await assertRefused(['--workers=2.5'], /--workers must be a whole number from 0 to 1024/);
  await assertRefused(['--upload-bytes', '16 parsecs'], /--upload-bytes must be a size/);
  await assertRefused([], /GASKET_JOB_SECONDS .* not `-1`/, { env: { GASKET_JOB_SECONDS: '-1' } });
  await assertRefused(['--log-level', 'inof'], /`info`/);
  await assertRefused(['--cors-origin', 'shop.example'], /https:\/\/shop\.example/);
  await assertRefused(['--listen', '127.0.0.1:99999'], /HOST:PORT/);
  await assertRefused(['--listen', 'http://localhost:80'], /HOST:PORT/);
  assert.match((await run(['work'])).stderr, /needs --database/);
  assert.match((await run(['work', '--listen', '80'])).stderr, /`gasket serve` only/);
});

// The port is one that is taken, so that no server here ever does listen beyond loopback.
test('listening beyond loopback needs a key or --no-auth', () =>
  withServer({}, async ({ port }) => {
    for (const host of ['0.0.0.0', '', '[::]']) {
      const env = { GASKET_API_KEY: '', GASKET_NO_AUTH: 'false' };
      await assertRefused(['--listen', `${host}:${port}`], /--api-key.*--no-auth/, { env });
    }
    for (const permission of ['--no-auth', '--api-key=k']) {
      await assertRefused(['--listen', `:${port}`, permission], /using that port/, { status: 1 });
    }
  }));

test('a key file that is missing or has no key does not leave the server open', async () => {
  const file = path.join(temporaryFolder(), 'keys');
  await assertRefused(['--key-file', file], /--key-file.*No such file/);
  writeFileSync(file, '# none yet\n');
  await assertRefused(['--key-file', file], /has no key/);
});

test('a port in use is reported as that', () =>
  withServer({}, (server) => {
    const args = ['--listen', `127.0.0.1:${server.port}`];
    return assertRefused(args, /another program is using that port.*--listen/, { status: 1 });
  }));

test('the default limits are the documented ones', () =>
  withServer({}, async (server) => {
    const { limits } = (await server.get('/v1/catalog')).json;
    const documented = {
      spec_bytes: 2 ** 20,
      upload_bytes: 2 ** 24,
      upload_pixels: 50e6,
      motifs: 5e6,
      picture_pixels: 1e9,
      picture_side: 1e5,
      queue: 1e4,
      job_seconds: 600,
    };
    assert.deepEqual(limits, { ...limits, ...documented });
  }));

test('variables set limits and keys, in any unit, and flags override them', () => {
  const env = {
    GASKET_API_KEY: ' one , two\r',
    GASKET_JOB_SECONDS: '1.5h',
    GASKET_UPLOAD_BYTES: '2 MB',
    GASKET_MOTIFS: '1_000',
    GASKET_QUEUE_LIMIT: 'nonsense',
    GASKET_CACHE_BYTE: '1G',
    GASKET_PORT: 'tcp://127.0.0.1:80',
  };
  return withServer({ env, args: ['--queue_limit=7'] }, async (server) => {
    const { limits } = (await server.get('/v1/catalog', { key: 'two' })).json;
    assert.deepEqual(limits, {
      ...limits,
      job_seconds: 5400,
      upload_bytes: 2e6,
      motifs: 1000,
      queue: 7,
    });
    const warned = server.logs.filter((line) => line.event === 'unknown_variable');
    assert.deepEqual(
      warned.map((line) => line.nearest),
      ['GASKET_CACHE_BYTES'],
    );
  });
});

test('each limit admits its own value, and refuses one more with the limit in the message', () => {
  const upload = Buffer.byteLength(SMALL_SVG);
  const args = `--spec-bytes 200 --upload-bytes ${upload} --motifs 500 --picture-side 300
    --picture-pixels 40000`.split(/\s+/);
  return withServer({ args }, async (server) => {
    const send = (target, body, headers) => server.request('POST', target, { body, headers });
    for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
      assert.equal((await send('/v1/jobs', '{"count":5}'.padEnd(200), headers)).status, 202);
      assertProblem(
        await send('/v1/jobs', '{}'.padEnd(201), headers),
        413,
        'spec_too_large',
        /200 b/,
      );
      assert.equal((await send('/v1/assets', SMALL_SVG, headers)).status, 201);
      const over = await send('/v1/assets', `${SMALL_SVG} `, headers);
      assertProblem(over, 413, 'upload_too_large', new RegExp(`${upload} bytes`));
    }
    const job = await server.job({ ...SMALL_SPEC, count: 500 });
    assert.match((await server.post('/v1/jobs', { count: 501 })).json.detail, /\b500\b/);
    assert.equal((await server.get(`${job.links.png}?width=200`)).status, 200);
    assert.match((await server.get(`${job.links.png}?width=201`)).json.detail, /40,?000/);
    assert.match(
      (await server.post('/v1/render.png?width=301&height=9', {})).json.detail,
      /\b300\b/,
    );
  });
});

test('a full queue gives 429 with Retry-After, until a job leaves it', () =>
  withServer(
    { workers: 0, args: ['--queue-limit', '2', '--wait-seconds', '1'] },
    async (server) => {
      const { links } = await server.submit(SMALL_SPEC);
      await server.submit(SMALL_SPEC, { headers: { prefer: 'wait=100000' } });
      for (const target of ['/v1/jobs', '/v1/render.png']) {
        const reply = await server.post(target, SMALL_SPEC);
        assertProblem(reply, 429, 'queue_full', /\b2\b/);
        assert.ok(Number(reply.headers['retry-after']) > 0);
      }
      await server.post(`${links.self}/cancel`);
      await server.submit(SMALL_SPEC);
    },
  ));
