// Runs the real binary on loopback, and checks each of its replies against openapi.yaml.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import http from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

import { checkReply } from './contract.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BINARY = path.resolve(ROOT, process.env.GASKET_BINARY ?? 'build/gasket');
export const RELEASE_BINARY = path.resolve(
  ROOT,
  process.env.GASKET_RELEASE_BINARY ?? 'build/gasket',
);

/** A spec and a drawing that cost next to nothing. */
export const SMALL_SPEC = { symmetry: 'p1', c: 1.25, N: 3, count: 12, seed: 1 };
export const SMALL_SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M1 8h7L4 1z"/></svg>';

/**
 * A job that keeps its worker busy until it is stopped, and the build of the program that makes it
 * do so (see tests/support/stall.c). The count is what marks the spec.
 */
export const STALLED_SPEC = { c: 1.2, N: 8, count: 4_444_444, seed: 1 };
export const STALLING_BINARY = `${BINARY}-stalling`;

const SANITIZER_REPORT = /(ERROR|WARNING): \w+Sanitizer|runtime error:|-CRITICAL \*\*/;
const cleanups = new Set();
process.on('exit', () => [...cleanups].reverse().forEach((cleanup) => cleanup()));

/** A new folder that is removed when the test process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'gasket-test-'));
  cleanups.add(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Calls `probe` until it gives something truthy, and returns that. */
export async function until(probe, what = 'a condition', seconds = 120) {
  const deadline = Date.now() + seconds * 1000;
  for (let pause = 5; ; pause = Math.min(pause * 2, 100)) {
    const value = await probe();
    if (value) return value;
    assert.ok(Date.now() < deadline, `Gave up waiting for ${what}`);
    await sleep(pause);
  }
}

/** Fails unless the reply is a problem with this status and, if given, this code and detail. */
export function assertProblem(reply, status, code = reply.json?.code, detail = /./) {
  assert.deepEqual([reply.status, reply.json?.code], [status, code], reply.text.slice(0, 999));
  assert.match(reply.json.detail, detail);
}

/** One run of the binary. `logs` has its JSON log lines, and `stderr` all that it wrote there. */
export class Gasket {
  logs = [];
  stdout = '';
  stderr = '';

  /** `wrapper` is a command that execs the binary, such as ["prlimit", "--nofile=64"]. */
  constructor(args, { env = {}, wrapper = [], binary = BINARY } = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('GASKET_'));
    const [command, ...rest] = [...wrapper, binary, ...args];
    this.child = spawn(command, rest, {
      env: { ...Object.fromEntries(inherited), ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.pid = this.child.pid;
    assert.ok(this.pid, `${command} could not be started. Has it been built?`);
    this.child.stdout.on('data', (bytes) => (this.stdout += bytes));
    createInterface({ input: this.child.stderr }).on('line', (line) => {
      this.stderr += `${line}\n`;
      if (line.startsWith('{') && line.endsWith('}')) this.logs.push(JSON.parse(line));
    });
    const cleanup = () => this.child.kill('SIGKILL');
    cleanups.add(cleanup);
    this.exited = once(this.child, 'exit').then(() => cleanups.delete(cleanup));
    this.closed = once(this.child, 'close').then(() => (this.isClosed = true));
  }

  /** Waits for a log line with this `event`. */
  logged(event, matches = () => true) {
    return until(() => {
      const line = this.logs.find((entry) => entry.event === event && matches(entry));
      assert.ok(line || !this.isClosed, `gasket ended with no "${event}":\n${this.stderr}`);
      return line;
    }, `"${event}" in the log`);
  }

  /** Sends SIGTERM, and fails unless the process ends cleanly, with no sanitizer's report. */
  async stop() {
    if (this.isKilled) return;
    this.child.kill('SIGTERM');
    await this.closed;
    assert.doesNotMatch(this.stderr, SANITIZER_REPORT);
    assert.equal(this.child.exitCode, 0, this.stderr.slice(-4000));
  }

  async kill() {
    this.isKilled = true;
    this.child.kill('SIGKILL');
    await this.exited;
  }
}

/** Runs a command to its end: {status, stdout, stderr}. */
export async function run(args, options) {
  const gasket = new Gasket(args, options);
  await gasket.closed;
  assert.doesNotMatch(gasket.stderr, SANITIZER_REPORT);
  return { status: gasket.child.exitCode, stdout: gasket.stdout, stderr: gasket.stderr };
}

async function readReply(incoming) {
  const chunks = [];
  for await (const chunk of incoming) chunks.push(chunk);
  const body = Buffer.concat(chunks);
  const isJson = /json/.test(incoming.headers['content-type'] ?? '') && body.length > 0;
  return {
    status: incoming.statusCode,
    headers: incoming.headers,
    body,
    get text() {
      return body.toString();
    },
    json:
      isJson && incoming.statusCode !== 206 && !incoming.headers['content-encoding']
        ? JSON.parse(body.toString())
        : undefined,
  };
}

/** `gasket serve`, with `url`, `port` and `data` (its folder). */
export class Server extends Gasket {
  /**
   * Resolves to {status, headers, body (a Buffer), text, json} once the reply has been checked
   * against openapi.yaml. Options: `json` or `body`, `headers`, `key` (null for none), `agent`
   * and `signal`.
   */
  async request(method, target, options = {}) {
    const reply = await readReply(await this.open(method, target, options));
    checkReply(method, target, reply);
    return reply;
  }

  /** Like `request`, but resolves to the unread, unchecked IncomingMessage. */
  open(method, target, { json, body, headers, key = this.key, agent = false, signal } = {}) {
    const authorization = key ? { authorization: `Bearer ${key}` } : {};
    return new Promise((resolve, reject) => {
      const where = { host: '127.0.0.1', port: this.port, path: target, method, agent, signal };
      http
        .request({ ...where, headers: { ...authorization, ...headers } }, resolve)
        .on('error', reject)
        .end(json === undefined ? body : JSON.stringify(json));
    });
  }

  get(target, options) {
    return this.request('GET', target, options);
  }

  post(target, json, options) {
    return this.request('POST', target, { json, ...options });
  }

  /** Queues a spec, and returns the job as acknowledged. */
  async submit(spec, options) {
    const reply = await this.post('/v1/jobs', spec, options);
    assert.equal(reply.status, 202, reply.text);
    return reply.json;
  }

  /** Waits until a job has succeeded, failed or been canceled, and returns it. */
  ended(id, options = {}) {
    const headers = { prefer: 'wait=30', ...options.headers };
    return until(async () => {
      const reply = await this.get(`/v1/jobs/${id}`, { ...options, headers });
      assert.equal(reply.status, 200, reply.text);
      return reply.json.finished_at && reply.json;
    }, `job ${id} to end`);
  }

  /** Runs a spec, and returns the job, which must have succeeded. */
  async job(spec, options) {
    const job = await this.ended((await this.submit(spec, options)).id, options);
    assert.equal(job.status, 'succeeded', JSON.stringify(job.error));
    return job;
  }

  /** The value of one sample, named with its labels as /metrics writes them; 0 if it has none. */
  async metric(name) {
    const lines = (await this.get('/metrics')).text.split('\n');
    return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length) ?? 0);
  }

  /** Uploads a file's bytes, and returns the asset. */
  async upload(body, options) {
    const reply = await this.request('POST', '/v1/assets', { body, ...options });
    assert.equal(reply.status, 201, reply.text);
    return reply.json;
  }
}

/**
 * Starts `gasket serve` on a free loopback port. Options: `args`, `env`, `wrapper`, `binary`, `data` (the
 * folder of an earlier server), `workers`, and `key`, which the server requires and requests send.
 */
export async function startServer(options = {}) {
  const { args = [], data = temporaryFolder(), workers = 2, key, port = 0 } = options;
  const flags = ['--listen', `127.0.0.1:${port}`, '--data', data, '--workers', String(workers)];
  const server = new Server(
    ['serve', ...flags, ...(key ? ['--api-key', key] : []), ...args],
    options,
  );
  const { url } = await server.logged('listening');
  return Object.assign(server, { url, port: Number(new URL(url).port), data, key });
}

/** Gives `use` a server of its own, and stops it afterwards. */
export async function withServer(options, use) {
  const server = await startServer(options);
  try {
    return await use(server);
  } finally {
    await server.stop();
  }
}

/** Starts `gasket work`. `args` must name the database. */
export async function startWorker(options) {
  const { args, data = temporaryFolder(), workers = 2 } = options;
  const node = new Gasket(['work', '--data', data, '--workers', String(workers), ...args], options);
  await node.logged('working');
  return node;
}
