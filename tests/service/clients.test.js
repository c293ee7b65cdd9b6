// Clients that are slow, silent, gone or careless, simulated by raw sockets on the test's own server.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import { after, before, test } from 'node:test';

import { assertProblem, SMALL_SPEC, SMALL_SVG, startServer, until, withServer } from './harness.js';
import { connect, head } from './sockets.js';

// Its layout is larger than a socket's buffers.
const LARGE_LAYOUT_SPEC = {
  symmetry: 'p6m',
  mirrors: 'avoid',
  c: 1.2,
  N: 30,
  count: 4000,
  seed: 1,
};

let server;
before(async () => (server = await startServer({ workers: 0 })));
after(() => server.stop());

const inParallel = (count, make) => Promise.all(Array.from({ length: count }, make));
const untilMetric = (node, name, value) =>
  until(async () => (await node.metric(name)) === value, `${name} to be ${value}`);

test('a client that trickles, or says nothing, is dropped', () =>
  withServer({ workers: 0, args: ['--client-seconds', '1'] }, async (strict) => {
    const starts = [
      'GET /',
      'GET / HTTP/1.1\r\nX-Slow: ',
      head('POST /v1/jobs', 'Content-Length: 99999'),
    ];
    const tricklers = await Promise.all(starts.map((text) => connect(strict, text)));
    const timer = setInterval(() => tricklers.forEach((socket) => socket.write('a')), 100);
    const silent = await connect(strict);
    await Promise.all([silent, ...tricklers].map((socket) => socket.ended));
    clearInterval(timer);
    assert.ok((await strict.metric('gasket_http_connections_dropped_total{reason="slow"}')) >= 4);
    assert.deepEqual((await strict.get('/v1/jobs')).json.jobs, []);
  }));

test('a body shorter than its Content-Length gets 408', () =>
  withServer({ workers: 0, args: ['--client-seconds', '1'] }, async (strict) => {
    const socket = await connect(strict, `${head('POST /v1/jobs', 'Content-Length: 3')}{}`);
    assert.match(await socket.ended, /^HTTP\/1\.1 408 .*request_too_slow/s);
  }));

test('a client that stops reading a large reply is dropped, and does not count as waiting', () =>
  withServer({ args: ['--idle-seconds', '2'] }, async (strict) => {
    const { links } = await strict.job(LARGE_LAYOUT_SPEC);
    const socket = (await connect(strict, head(`GET ${links.layout}`))).pause();
    const line = await strict.logged('request', ({ path }) => path === links.layout);
    assert.equal(await strict.metric('gasket_http_waiting_requests'), 0);
    assert.ok((await socket.resume().ended).length < line.bytes);
  }));

test('a refused client that never closes does not keep its connection', async () => {
  const socket = net.connect({ port: server.port, host: '127.0.0.1', allowHalfOpen: true });
  socket.write(`GET /${'7'.repeat(20_000)} HTTP/1.1\r\n`);
  assert.match(String(await once(socket, 'data')), /^HTTP\/1\.1 414/);
  await untilMetric(server, 'gasket_http_connections', 1);
  socket.destroy();
});

test('SIGTERM lets a download that is under way finish', async () => {
  const stopping = await startServer({ args: ['--drain-seconds', '2m'] });
  const { links } = await stopping.job(LARGE_LAYOUT_SPEC);
  const incoming = await stopping.open('GET', links.layout);
  const stopped = stopping.stop();
  await stopping.logged('drained');
  let size = 0;
  for await (const chunk of incoming) size += chunk.length;
  assert.equal(size, Number(incoming.headers['content-length']));
  await stopped;
});

test('a wait outlasts the time that a client is given, and an idle connection does not', () =>
  withServer(
    { workers: 0, args: ['--idle-seconds', '2', '--client-seconds', '2'] },
    async (strict) => {
      const request = head('POST /v1/jobs', 'Prefer: wait=3', 'Content-Length: 2');
      const socket = await connect(strict, `${request}{}`);
      assert.match(await socket.ended, /^HTTP\/1\.1 202/);
    },
  ));

test('when every connection is held by a stalled client, a new one still gets in', () =>
  withServer(
    { workers: 0, args: ['--connections', '16', '--client-seconds', '1h'] },
    async (full) => {
      const starts = [
        '',
        'GET /',
        head('GET /healthz'),
        head('POST /v1/jobs', 'Content-Length: 9'),
      ];
      const stalled = await inParallel(32, (_, i) => connect(full, starts[i % starts.length]));
      await full.submit(SMALL_SPEC);
      assert.ok(
        (await full.metric('gasket_http_connections_dropped_total{reason="evicted"}')) >= 16,
      );
      assert.ok((await full.metric('gasket_http_connections')) <= 16);
      stalled.forEach((socket) => socket.destroy());
    },
  ));

test('waiting requests leave connections for quick ones', () =>
  withServer({ workers: 0, args: ['--connections', '16'] }, async (full) => {
    const { links } = await full.submit(SMALL_SPEC);
    const streams = await inParallel(8, () => connect(full, head(`GET ${links.events}`)));
    await untilMetric(full, 'gasket_http_waiting_requests', 8);
    assertProblem(await full.get(links.events), 429, 'too_many_waiting');
    assert.equal((await full.get(links.self, { headers: { prefer: 'wait=600' } })).status, 200);

    const renders = await inParallel(4, () => connect(full, head('GET /v1/render.png')));
    await untilMetric(full, 'gasket_http_waiting_requests', 12);
    assertProblem(await full.get('/v1/render.png'), 429, 'too_many_waiting');
    assert.equal((await full.get('/readyz')).status, 200);
    [...streams, ...renders].forEach((socket) => socket.destroy());
  }));

test('waiting clients that vanish give their connections back', async () => {
  const { links } = await server.submit(SMALL_SPEC);
  const requests = [
    head(`GET ${links.events}`),
    head(`GET ${links.self}`, 'Prefer: wait=600'),
    head('GET /v1/render.png?seed=5'),
  ];
  const sockets = await inParallel(30, (_, i) => connect(server, requests[i % 3]));
  await untilMetric(server, 'gasket_http_waiting_requests', 30);
  sockets.forEach((socket, i) => (i % 2 ? socket.destroy() : socket.resetAndDestroy()));
  await untilMetric(server, 'gasket_http_waiting_requests', 0);
  await untilMetric(server, 'gasket_http_connections', 1);
});

test('a body that is cut short stores nothing and frees its memory', async () => {
  const earlier = (await server.get('/v1/jobs')).json.jobs.length;
  const socket = await connect(server, `${head('POST /v1/jobs', 'Content-Length: 50')}{}`);
  await untilMetric(server, 'gasket_http_buffered_bytes', 2);
  socket.destroy();
  await untilMetric(server, 'gasket_http_buffered_bytes', 0);
  assert.equal((await server.get('/v1/jobs')).json.jobs.length, earlier);
});

test('an oversize body is refused before it is sent', async () => {
  for (const expect of [['Expect: 100-continue'], []]) {
    const socket = await connect(
      server,
      head('POST /v1/assets', 'Content-Length: 9000000000', ...expect),
    );
    assert.match(await socket.ended, /^HTTP\/1\.1 413 .*upload_too_large/s);
  }
});

test('a client that reads nothing until it has sent all still gets its 413', async () => {
  const body = Buffer.alloc(24 << 20, ' ');
  for (const start of [
    head('POST /v1/jobs', `Content-Length: ${body.length}`),
    `${head('POST /v1/jobs', 'Transfer-Encoding: chunked')}${body.length.toString(16)}\r\n`,
  ]) {
    const socket = (await connect(server, start)).pause();
    assert.ifError(await new Promise((resolve) => socket.write(body, resolve)));
    assert.match(await socket.resume().ended, /^HTTP\/1\.1 413 .*1048576 bytes/s);
  }
});

test('bodies in memory are bounded, but one at a time always fits', () =>
  withServer({ workers: 0, args: ['--buffer-bytes', '100kB'] }, async (tight) => {
    const body = SMALL_SVG.padEnd(300_000);
    const largeUpload = await connect(tight, head('POST /v1/assets', 'Content-Length: 300000'));
    largeUpload.write(body.slice(0, -1));
    await untilMetric(tight, 'gasket_http_buffered_bytes', 299_999);
    assertProblem(await tight.request('POST', '/v1/assets', { body }), 429, 'buffer_full');
    await tight.submit(SMALL_SPEC);
    const small = await connect(tight, `${head('POST /v1/jobs', 'Content-Length: 2')}{`);
    await untilMetric(tight, 'gasket_http_buffered_bytes', 300_000);
    largeUpload.write(' ');
    await until(() => largeUpload.received, 'the reply');
    assert.match(largeUpload.received, /^HTTP\/1\.1 201/);
    [largeUpload, small].forEach((socket) => socket.destroy());
    await untilMetric(tight, 'gasket_http_buffered_bytes', 0);
    await tight.upload(body);
  }));

test('a URL of any excessive length gets 414', async () => {
  for (const length of [17_000, 31_000, 32_700, 48_000, 62_000, 65_300, 65_500, 200_000]) {
    const socket = await connect(server, head(`GET /v1/render.png?seed=${'7'.repeat(length)}`));
    assert.match(await socket.ended, /^HTTP\/1\.1 414/, `${length} bytes`);
  }
});

test('requests sent together on one connection are answered in order', async () => {
  const post = (body) => head('POST /v1/jobs', `Content-Length: ${body.length}`) + body;
  const requests = [
    post('{}'),
    head('GET /none'),
    post('{'),
    head('POST /none', 'Content-Length: 1'),
  ];
  const socket = await connect(
    server,
    `${requests.join('')}x${head('GET /healthz', 'Connection: close')}`,
  );
  const statuses = [...(await socket.ended).matchAll(/^HTTP\/1\.1 (\d+)/gm)].map(
    (found) => found[1],
  );
  assert.deepEqual(statuses, ['202', '404', '400', '404', '200']);
});

test("Expect: 100-continue, HTTP/1.0 and a proxy's full URL are understood", async () => {
  const socket = await connect(
    server,
    head('POST /v1/jobs', 'Expect: 100-continue', 'Content-Length: 2'),
  );
  await until(() => socket.received.includes('100 Continue'));
  socket.write('{}');
  await until(() => socket.received.includes('202 Accepted'));
  socket.destroy();
  for (const target of ['/healthz', 'http://localhost/healthz']) {
    assert.match(await (await connect(server, `GET ${target} HTTP/1.0\r\n\r\n`)).ended, / 200 OK/);
  }
});

test('what is not HTTP ends its own connection and no other', async () => {
  for (const text of [
    '\x16\x03\x01\x02\x00\x01\r\n\r\n',
    'GET\r\n\r\n',
    'GET / HTTP/9.9\r\n\r\n',
  ]) {
    const socket = await connect(server, text);
    assert.doesNotMatch(await socket.end().ended, / 200 OK/);
  }
  await untilMetric(server, 'gasket_http_connections', 1);
});
