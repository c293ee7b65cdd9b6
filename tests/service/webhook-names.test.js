// Webhooks to a host whose name is slow to resolve. The resolver is fixtures/slow_resolver.c.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { ROOT, SMALL_SPEC, startServer, temporaryFolder, until } from './harness.js';
import { startReceiver } from './receiver.js';

const [MAX_IN_FLIGHT, MAX_IN_FLIGHT_TO_RECEIVER] = [64, 16];

const RESOLVER = path.join(temporaryFolder(), 'slow_resolver.so');
const SOURCE = path.join(ROOT, 'tests/service/fixtures/slow_resolver.c');
execFileSync('gcc', ['-D_GNU_SOURCE', '-shared', '-fPIC', SOURCE, '-o', RESOLVER]);

/** A server for which slow.test and quick.test are the receiver, the first only after `release`. */
async function startWithSlowName(t, receiver) {
  const file = path.join(temporaryFolder(), 'look-ups');
  writeFileSync(file, '');
  const server = await startServer({
    args: ['--webhook-host', 'slow.test', '--webhook-host', 'quick.test'],
    env: { LD_PRELOAD: RESOLVER, SLOW_RESOLVER_FILE: file },
  });
  t.after(() => server.kill());
  const port = receiver.host.split(':')[1];
  return {
    server,
    spec: (name) => ({ ...SMALL_SPEC, webhook: `http://${name}:${port}/` }),
    lookUps: () => statSync(existsSync(file) ? file : `${file}.old`).size,
    release: () => renameSync(file, `${file}.old`),
  };
}

test('SIGTERM does not wait for a name, and the webhook is kept for the next start', async (t) => {
  const { server, spec, lookUps } = await startWithSlowName(t, await startReceiver(t));
  const { id } = await server.job(spec('slow.test'));
  await until(lookUps, 'the look-up');
  await Promise.all([server.stop(), until(() => server.isClosed, 'the server to stop', 30)]);
  assert.equal((await server.logged('webhook_failed')).job, id);
});

test('a backlog for a slow name holds up no other host, and loses no attempt', async (t) => {
  const receiver = await startReceiver(t);
  const { server, spec, lookUps, release } = await startWithSlowName(t, receiver);
  const backlog = MAX_IN_FLIGHT + 6;
  await Promise.all(Array.from({ length: backlog }, () => server.job(spec('slow.test'))));
  const { id } = await server.job(spec('quick.test'));
  await until(() => receiver.calls[0], 'the webhook to quick.test', 60);
  assert.equal(JSON.parse(receiver.calls[0].body).id, id);
  // A look-up can have followed the first ones only if one of those has timed out.
  const failures = () => server.logs.filter(({ event }) => event === 'webhook_failed');
  await until(() => lookUps() <= MAX_IN_FLIGHT_TO_RECEIVER + failures().length, 'the log', 5);

  release();
  const delivered = () => new Set(receiver.calls.map(({ headers }) => headers['webhook-id']));
  await until(() => delivered().size === backlog + 1, 'the backlog');
  await server.stop();
  assert.ok(failures().length <= lookUps(), 'An attempt that was never made has failed');
});
