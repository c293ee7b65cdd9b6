// Measures HTTP throughput and latency with wrk: for a cached tile, beside nginx serving the same
// file, and for the health check of a server whose workers are all busy.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';

import { Server, temporaryFolder, until } from '../service/harness.js';
import { duration, execute, figure, finishJob, median, send, table } from './measure.js';

const ROUNDS = 3;
const SECONDS_IN = { us: 1e-6, ms: 1e-3, s: 1 };

async function wrk(url, connections) {
  const { stdout } = await execute('wrk', ['-t1', `-c${connections}`, '-d2s', '--latency', url]);
  assert.doesNotMatch(stdout, /Non-2xx|Socket errors/);
  const [, p99, unit] = /99%\s+([\d.]+)(\w+)/.exec(stdout);
  return { rate: Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)[1]), p99: p99 * SECONDS_IN[unit] };
}

/** Loads the URLs in turn, so that any change in the machine's load affects all alike. */
async function load(urls, connections) {
  const results = urls.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, url] of urls.entries()) results[k].push(await wrk(url, connections));
  }
  return results.flatMap((rounds) => [
    figure(median(rounds.map(({ rate }) => rate))),
    duration(median(rounds.map(({ p99 }) => p99))),
  ]);
}

async function freePort() {
  const listener = net.createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address();
  await once(listener.close(), 'close');
  return port;
}

const untilAnswered = (url) =>
  until(() => fetch(url, { method: 'HEAD' }).catch(() => false), url, 30);

/** Gives `work` the URL of `file` on an nginx set up as Debian's is. */
async function withNginx(file, work) {
  const folder = temporaryFolder();
  const port = await freePort();
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  chmodSync(folder, 0o755);
  writeFileSync(path.join(folder, 'tile.png'), file);
  writeFileSync(
    path.join(folder, 'nginx.conf'),
    `daemon off; worker_processes auto; pid nginx.pid; events {}
     http { sendfile on; tcp_nopush on; access_log access.log;
            ${scratch.map((kind) => `${kind}_temp_path scratch;`).join(' ')}
            server { listen 127.0.0.1:${port}; root .; } }`,
  );
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const args = ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'];
  const nginx = spawn('nginx', args, { env, stdio: 'inherit' });
  const url = `http://127.0.0.1:${port}/tile.png`;
  try {
    await untilAnswered(url);
    return await work(url);
  } finally {
    nginx.kill();
    await once(nginx, 'exit');
  }
}

/**
 * Gives `work` a server whose log goes to a file, as nginx's does, and not through this process.
 */
async function withGasket(work) {
  const [data, port] = [temporaryFolder(), await freePort()];
  const wrapper = ['sh', '-c', 'exec "$@" 2>"$0"', path.join(data, 'log')];
  const args = ['serve', '--listen', `127.0.0.1:${port}`, '--data', data, '--workers', '2'];
  const server = Object.assign(new Server(args, { wrapper }), {
    port,
    url: `http://127.0.0.1:${port}`,
  });
  try {
    await untilAnswered(`${server.url}/readyz`);
    return await work(server);
  } finally {
    await server.stop();
  }
}

async function cachedTile(server) {
  const { links } = await finishJob(server, { seed: 1 });
  const { body } = await send(server, 'GET', links.png);
  const figures = await withNginx(body, (url) => load([server.url + links.png, url], 32));
  return [`a cached tile of ${figure(body.length / 1000)} kB`, ...figures];
}

/** Eight of these must outlast the load, which the case checks. */
const LARGE_SPEC = { motif: 'flower', orientation: 'random', c: 1.2, N: 8, count: 4_000_000 };

async function healthWhileBusy(server) {
  const jobs = [];
  for (let seed = 1; seed <= 8; seed++) jobs.push(await server.submit({ ...LARGE_SPEC, seed }));
  const figures = await load([`${server.url}/healthz`], 8);
  const { json: last } = await server.get(jobs.at(-1).links.self);
  assert.equal(last.status, 'queued', 'The workers ran out of work');
  for (const { id } of jobs.reverse()) await server.request('DELETE', `/v1/jobs/${id}`);
  return ['`/healthz` with every worker busy', ...figures, '', ''];
}

export async function http({ isChosen }) {
  const columns = ['case', 'request', 'Gasket, per second', '99%', 'nginx, per second', '99%'];
  const row = table('HTTP', columns);
  const cases = { 'http-tile': cachedTile, 'http-busy': healthWhileBusy };
  for (const [name, work] of Object.entries(cases)) {
    if (isChosen(name)) row(name, ...(await withGasket(work)));
  }
}
