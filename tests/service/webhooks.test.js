// Webhooks, against a receiver of the test's own on loopback.
import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import {
  assertProblem,
  run,
  SMALL_SPEC,
  startServer,
  temporaryFolder,
  withServer,
} from './harness.js';
import { startReceiver } from './receiver.js';
import { freezeWorkers } from './workers.js';

const SECRET = `whsec_${Buffer.alloc(32, 'gasket').toString('base64')}`;

/** As Standard Webhooks tells a receiver to. */
function assertSigned({ headers, body }, secret) {
  const key = Buffer.from(secret.trim().slice('whsec_'.length), 'base64');
  const content = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
  const signature = createHmac('sha256', key).update(content).digest('base64');
  assert.equal(headers['webhook-signature'], `v1,${signature}`);
  assert.ok(Math.abs(Number(headers['webhook-timestamp']) - Date.now() / 1000) < 300);
}

test('a job that ends in any way is sent once, signed', async (t) => {
  const receiver = await startReceiver(t);
  await withServer({ args: [...receiver.args, '--webhook-secret', SECRET] }, async (server) => {
    const done = await server.job(receiver.spec('/hook?order=7'));
    const call = await receiver.call(0);
    assert.deepEqual([call.url, JSON.parse(call.body)], ['/hook?order=7', done]);
    assert.equal(call.headers['content-type'], 'application/json');
    assertSigned(call, SECRET);

    await server.submit({ c: 1.8, N: 2, count: 500, seed: 1, webhook: receiver.spec().webhook });
    assert.equal(JSON.parse((await receiver.call(1)).body).error.code, 'halted');
    const thaw = await freezeWorkers(server);
    const { links } = await server.submit(receiver.spec());
    await server.post(`${links.self}/cancel`);
    thaw();
    assert.equal(JSON.parse((await receiver.call(2)).body).status, 'canceled');
  });
  assert.equal(new Set(receiver.calls.map((call) => call.headers['webhook-id'])).size, 3);
  assert.equal(receiver.calls.length, 3);
});

test('a refused delivery is tried again later, across kill -9, with the same id', async (t) => {
  const receiver = await startReceiver(t, (call, count) => [count < 3 ? 500 : 200]);
  const first = await startServer({ args: receiver.args });
  await first.job(receiver.spec());
  await first.logged('webhook_failed');
  await first.kill();
  await withServer({ args: receiver.args, data: first.data }, (second) =>
    second.logged('webhook_delivered'),
  );

  const file = path.join(first.data, 'webhook-secret');
  assert.equal(statSync(file).mode & 0o077, 0);
  const [one, two, three] = receiver.calls;
  for (const call of receiver.calls) {
    assertSigned(call, readFileSync(file, 'utf8'));
    assert.equal(call.headers['webhook-id'], one.headers['webhook-id']);
  }
  assert.ok(two.at - one.at >= 990 && three.at - two.at >= 1990);
});

test('a retry waits for Retry-After', async (t) => {
  const receiver = await startReceiver(t, (call, count) =>
    count === 1 ? [429, { 'retry-after': '2' }] : [200],
  );
  await withServer({ args: receiver.args }, async (server) => {
    await server.job(receiver.spec());
    await server.logged('webhook_delivered');
  });
  assert.ok(receiver.calls[1].at - receiver.calls[0].at >= 1990);
});

test('Retry-After is seconds or a date, counts up to a day, and shortens no delay', async (t) => {
  const inAnHour = new Date(Date.now() + 3_600_000);
  const [, day, month, year, time] = inAnHour.toUTCString().split(' ');
  const weekday = inAnHour.toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
  const DAY = 86_400;
  // The header, and the least and the most seconds until the next attempt.
  const cases = [
    ['120', 120, 132],
    [inAnHour.toUTCString(), 3300, 3960],
    [`${weekday}, ${day}-${month}-${year.slice(2)} ${time} GMT`, 3300, 3960],
    [`${weekday.slice(0, 3)} ${month} ${day.replace(/^0/, ' ')} ${time} ${year}`, 3300, 3960],
    ['9000000000000000000', DAY, DAY * 1.1],
    ['Fri, 31 Dec 9999 23:59:59 GMT', DAY, DAY * 1.1],
    ...['0', '-5', 'soon', '', 'Sun, 06 Nov 1994 08:49:37 GMT'].map((text) => [text, 1, 1.1]),
  ];
  const receiver = await startReceiver(t, ({ url }) => [
    503,
    { 'retry-after': cases[url.slice(1)][0] },
  ]);
  await withServer({ args: receiver.args, env: { TZ: 'JST-9' } }, async (server) => {
    for (const [index, [header, least, most]] of cases.entries()) {
      const { id } = await server.job(receiver.spec(`/${index}`));
      const line = await server.logged('webhook_failed', ({ job }) => job === id);
      const seconds = line.retry_seconds;
      assert.ok(seconds >= least && seconds <= most, `"${header}" gave ${seconds} s`);
    }
  });
});

test('a redirect is not followed, no proxy is used, and 410 ends the attempts', async (t) => {
  const other = await startReceiver(t);
  const receiver = await startReceiver(t, (call, count) =>
    count === 1 ? [307, { location: `http://${other.host}/` }] : [410, { 'retry-after': '1' }],
  );
  const env = { http_proxy: `http://${other.host}`, no_proxy: '', NO_PROXY: '' };
  await withServer({ args: [...receiver.args, ...other.args], env }, async (server) => {
    await server.job(receiver.spec());
    assert.equal((await server.logged('webhook_abandoned')).attempt, 2);
  });
  assert.deepEqual([receiver.calls.length, other.calls.length], [2, 0]);
});

test('a receiver that hangs holds up no other, nor the shutdown', async (t) => {
  const receiver = await startReceiver(t, (call) => call.url === '/quick' && [200]);
  await withServer({ args: receiver.args }, async (server) => {
    await server.job(receiver.spec('/hangs'));
    await receiver.call(0);
    const { id } = await server.job(receiver.spec('/quick'));
    assert.equal((await server.logged('webhook_delivered')).job, id);
  });
});

test("a hanging receiver's backlog waits its turn, however the URL ends", async (t) => {
  const [hanging, quick] = [await startReceiver(t, () => null), await startReceiver(t)];
  const routes = Array.from({ length: 20 }, (_, i) => ['', `/order/${i}`][i % 2]);
  const server = await startServer({ args: [...hanging.args, ...quick.args] });
  t.after(() => server.stop());
  await Promise.all(routes.map((route) => server.job(hanging.spec(route))));
  await server.job(quick.spec());
  await Promise.all([server.logged('webhook_delivered'), hanging.call(15)]);
  // The quick one did not wait for an attempt to time out.
  const [first] = server.logs.filter(({ event }) => event.startsWith('webhook_'));
  assert.equal(first.event, 'webhook_delivered');
  assert.equal(hanging.calls.length, 16);
});

test('a URL whose host is not listed gets 422, however it is disguised', async (t) => {
  const [listed, other] = [await startReceiver(t), await startReceiver(t)];
  await withServer({ args: listed.args }, async (server) => {
    for (const webhook of [
      `http://${other.host}/`,
      `http://${listed.host}@${other.host}/`,
      `http://${other.host}/${listed.host}`,
      `http://${other.host}#@${listed.host}/`,
      `http://${other.host}?@${listed.host}/`,
      `ftp://${listed.host}/`,
      listed.host,
    ]) {
      const reply = await server.post('/v1/jobs', { ...SMALL_SPEC, webhook });
      assertProblem(reply, 422);
      assert.equal(reply.json.pointer, '/webhook');
    }
    assert.deepEqual((await server.get('/v1/jobs')).json.jobs, []);
  });
  await withServer({}, async (server) => {
    const reply = await server.post('/v1/jobs', listed.spec());
    assertProblem(reply, 422, 'webhook_not_allowed', /--webhook-host/);
  });
  assert.equal(listed.calls.length + other.calls.length, 0);
});

test('a host listed with no port allows any', async (t) => {
  const receiver = await startReceiver(t);
  await withServer({ args: ['--webhook-host', '127.0.0.1'] }, async (server) => {
    await server.job(receiver.spec());
    await receiver.call(0);
  });
});

test('a malformed host or secret stops the server from starting', async () => {
  for (const [args, message] of [
    [['--webhook-host', 'http://127.0.0.1/hook'], /must be a name or an address/],
    [['--webhook-host', '127.0.0.1', '--webhook-secret', 'hunter2'], /must be whsec_/],
  ]) {
    const data = temporaryFolder();
    const { status, stderr } = await run([
      'serve',
      '--listen=127.0.0.1:0',
      '--data',
      data,
      ...args,
    ]);
    assert.notEqual(status, 0);
    assert.match(stderr, message);
  }
});
