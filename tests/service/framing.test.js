// Where one HTTP message ends and the next begins (RFC 9112), on raw sockets.
import assert from 'node:assert/strict';
import http from 'node:http';
import { after, before, test } from 'node:test';

import { checkSchema } from './contract.js';
import { SMALL_SPEC, startServer } from './harness.js';
import { connect, head } from './sockets.js';

let server;
before(async () => (server = await startServer({ workers: 1, args: ['--client-seconds', '3'] })));
after(() => server.stop());

const LAST_REQUEST = head('GET /healthz', 'Connection: close');
const CHUNKS = '2\r\n{}\r\n0\r\n\r\n';

const post = (...headers) => head('POST /v1/jobs', ...headers);
const exchange = async (text) => (await connect(server, text)).ended;
const statuses = (text) => [...text.matchAll(/^HTTP\/1\.1 (\d+)/gm)].map(([, code]) => +code);
const jobCount = async () => (await server.get('/v1/jobs?limit=1000')).json.jobs.length;

/** Fails unless `text` is one problem, with the headers of every reply, and nothing more. */
function assertRefusal(text, status, code, detail = /./) {
  assert.deepEqual(statuses(text), [status], text);
  const [headers, body] = text.split('\r\n\r\n');
  const problem = JSON.parse(body);
  checkSchema('Problem', problem);
  assert.equal(problem.code, code);
  assert.match(problem.detail, detail);
  assert.match(headers, /^Connection: close$/m);
  assert.match(headers, /^X-Request-Id: \S+$/m);
  const dates = [...headers.matchAll(/^Date: (.*)$/gm)].map(([, date]) => date);
  assert.deepEqual(dates, [new Date(dates[0]).toUTCString()]);
  assert.ok(Math.abs(Date.parse(dates[0]) - Date.now()) < 300_000);
}

const UNCLEAR_REQUESTS = {
  'two lengths': [post('Content-Length: 2', 'content-length: 99') + '{}', /Content-Length/],
  'two lengths, the first 0': [post('Content-Length: 0', 'Content-Length: 63'), /Content-Length/],
  'a second length that is no number': [post('Content-Length: 0', 'Content-Length: x'), /Length/],
  'a second length after a vertical tab': [
    post('Content-Length: 0', 'Content-Length:\v0'),
    /Length/,
  ],
  'a second length that is empty': [post('Content-Length: 0', 'Content-Length:'), /Length/],
  'a length and chunks': [post('Content-Length: 2', 'Transfer-Encoding: chunked') + CHUNKS, /both/],
  'chunks and a length': [post('Transfer-Encoding: chunked', 'Content-Length: x') + CHUNKS, /both/],
  'an unknown coding': [post('Transfer-Encoding: identity') + '{}', /`chunked`/],
  'an empty coding': [post('Transfer-Encoding:') + '{}', /`chunked`/],
  'a coding after chunked': [post('Transfer-Encoding: chunked, gzip') + CHUNKS, /`chunked`/],
  'a coding in a second header': [
    post('Transfer-Encoding: chunked', 'Transfer-Encoding: gzip') + CHUNKS,
    /`chunked`/,
  ],
  'a space after chunked': [post('Transfer-Encoding: chunked ') + CHUNKS, /`chunked`/],
  'chunks in HTTP/1.0': [
    post('Connection: keep-alive', 'Transfer-Encoding: chunked').replace('1.1', '1.0') + CHUNKS,
    /HTTP\/1\.0/,
  ],
  'a space before the colon': [post('Content-Length : 63'), /header line/],
  'a tab before the colon': [post('Transfer-Encoding\t: chunked'), /header line/],
  'a space before the first header': [
    'POST /v1/jobs HTTP/1.1\r\n Content-Length: 63\r\n\r\n',
    /header line/,
  ],
  'a folded header': [post('Content-Length:', ' 63'), /header line/],
  'a header with no name': [`${post(': x').trimEnd()}\r\n`, /header line/],
  'no name, and bare line feeds': ['POST /v1/jobs HTTP/1.1\nHost: localhost\n:x\n', /header line/],
  'a carriage return in a value': [post('X-Note: a\rContent-Length: 63'), /header line/],
  'a NUL in a value': [post('Content-Length: 0\x0063', 'X-Note: a'), /header line/],
};

for (const [name, [request, detail]] of Object.entries(UNCLEAR_REQUESTS)) {
  test(`a request with ${name} is refused, and what follows it does not run`, async () => {
    const earlier = await jobCount();
    assertRefusal(await exchange(request + LAST_REQUEST), 400, 'bad_framing', detail);
    assert.equal(await jobCount(), earlier);
  });
}

test('a coding under chunked gets 501', async () => {
  for (const codings of [['gzip, chunked'], ['gzip', 'Chunked'], ['chunked', 'chunked']]) {
    const request = post(...codings.map((coding) => `Transfer-Encoding: ${coding}`)) + CHUNKS;
    assertRefusal(await exchange(request + LAST_REQUEST), 501, 'unsupported_coding');
  }
});

test('unclear framing closes the connection even if the request is wrong in other ways', async () => {
  for (const line of ['GET /none', 'GET /%zz', 'OPTIONS /v1/jobs']) {
    const request = head(line, 'Content-Length: 0', 'Content-Length: 63');
    assertRefusal(await exchange(request + LAST_REQUEST), 400, 'bad_framing');
  }
});

test('framing that is unusual but clear keeps the connection', async () => {
  for (const request of [
    post('Content-Length: 2', 'Content-Length: 2') + '{}',
    post('Content-Length: 002', 'Content-Length:\t2') + '{}',
    post('transfer-encoding:CHUNKED') + CHUNKS,
    post('Transfer-Encoding: chunked') + '2;note=a\r\n{}\r\n0\r\nX-Sum: 1\r\n\r\n',
    post('X-Empty:', 'Cookie: a=1; b', 'X-Odd[1]: \t é \t', 'Content-Length: 2', 'X-Last: ') + '{}',
    post('Content-Length: 2').replaceAll('\r', '') + '{}',
    '\r\n' + post('Content-Length: 2').replace('jobs', 'j%6Fbs?') + '{}',
  ]) {
    assert.deepEqual(statuses(await exchange(request + LAST_REQUEST)), [202, 200], request);
  }
});

test('a refusal that does not wait for the request has the headers of any reply', async () => {
  for (const [request, status, code] of [
    [post('Content-Length: 9000000000'), 413, 'spec_too_large'],
    [head('POST /none', 'Expect: 100-continue', 'Content-Length: 2'), 404, 'unknown_route'],
    [head(`GET /${'7'.repeat(20_000)}`), 414, 'url_too_long'],
    [head(`GET /healthz?${'a&'.repeat(1000)}`), 414, 'url_too_long'],
    [post(`X-Note: ${'a'.repeat(64_000)}`), 431, 'headers_too_large'],
    [post('Content-Length: 2'), 408, 'request_too_slow'],
  ]) {
    assertRefusal(await exchange(request), status, code);
  }
});

test('headers of any size get a reply', async () => {
  const sizes = Array.from({ length: 50 }, (_, i) => 61_000 + 100 * i);
  for (const header of [
    (size) => `X-Note: ${'a'.repeat(size)}`,
    (size) => `Cookie: a=${'a'.repeat(size / 2)}`,
    (size) => `${'X: a\r\n'.repeat(400)}X: ${'a'.repeat(size - 21_600)}`,
  ]) {
    for (const size of sizes) {
      const text = await exchange(head('GET /healthz', 'Connection: close', header(size)));
      assert.match(text, /^HTTP\/1\.1 (200|431) /, `${header(size).slice(0, 9)} of ${size}`);
    }
  }
});

test("libmicrohttpd's own refusals close the connection, and are logged with their status", async () => {
  for (const [path, headers, body, status] of [
    ['/no-colon', ['X-Note'], '', 400],
    ['/bad-length', ['Content-Length: 2, 3'], '{}', 400],
    ['/v1/assets', ['Transfer-Encoding: chunked'], 'z\r\n', 400],
    ['/huge-header', [`X-Note: ${'a'.repeat(66_000)}`], '', 431],
  ]) {
    const text = await exchange(head(`POST ${path}`, ...headers) + body + LAST_REQUEST);
    assert.deepEqual(new Set(statuses(text)), new Set([status]));
    assert.equal((await server.logged('request', (line) => line.path === path)).status, status);
  }
});

test('the reply to HEAD of an event stream ends with its headers', async () => {
  const { links } = await server.job(SMALL_SPEC);
  const text = await exchange(head(`HEAD ${links.events}`) + LAST_REQUEST);
  const [headers, rest] = text.split('\r\n\r\n');
  assert.match(headers, /^HTTP\/1\.1 200 .*^Content-Type: text\/event-stream$/ms);
  assert.doesNotMatch(headers, /^Content-Length/m);
  assert.match(rest, /^(HTTP\/1\.1 200 |$)/);
});

test('a client that keeps its connection can follow HEAD of any route with a request', async (t) => {
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  t.after(() => agent.destroy());
  const { links } = await server.job(SMALL_SPEC);
  for (const target of [links.events, links.self, links.svg, links.layout, '/metrics', '/']) {
    const replies = [server.request('HEAD', target, { agent }), server.get('/healthz', { agent })];
    for (const reply of await Promise.all(replies)) assert.equal(reply.status, 200, target);
  }
});
