// What the benchmarks share: timing, requests to a server, its workers' memory, and tables.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

import { ROOT, withServer } from '../service/harness.js';

export const execute = promisify(execFile);

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** What `work` resolves to, with the `seconds` that it took. */
export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

/**
 * Calls `once` with the seeds 1, 2, ... and gives the last result, with the median `seconds` and
 * the number of `runs`. Slow work runs fewer times: after `minRuns`, only while `budget` seconds
 * last.
 */
export async function repeat(once, { minRuns = 3, maxRuns = 9, budget = 1.5 } = {}) {
  const times = [];
  const spent = () => times.reduce((sum, time) => sum + time, 0);
  let result;
  while (times.length < minRuns || (times.length < maxRuns && spent() < budget)) {
    result = await once(times.length + 1);
    times.push(result.seconds);
  }
  return { ...result, seconds: median(times), runs: times.length };
}

/** Runs one of the baseline programs, which time themselves and print JSON. */
export async function baseline(name, ...args) {
  const { stdout } = await execute(path.join(ROOT, 'build/bench', name), args.map(String));
  return JSON.parse(stdout);
}

/** Gives `work` a new server with default settings, whose workers have already run a job. */
export function withWarmServer(work) {
  return withServer({}, async (server) => {
    await send(server, 'POST', '/v1/render.png', { json: { count: 10 } });
    return work(server);
  });
}

/** A request that must succeed. Unlike the tests' own, it spends no time checking the reply. */
export async function send(server, method, target, options) {
  const reply = await server.open(method, target, options);
  const chunks = [];
  for await (const chunk of reply) chunks.push(chunk);
  const body = Buffer.concat(chunks);
  if (reply.statusCode >= 300) assert.fail(`${method} ${target}: ${body}`);
  return { body, headers: reply.headers };
}

/** One request, which returns when the job has ended. */
export async function finishJob(server, json) {
  const { body } = await send(server, 'POST', '/v1/jobs', { json, headers: { prefer: 'wait=60' } });
  let job = JSON.parse(body);
  if (!job.finished_at) job = await server.ended(job.id);
  assert.equal(job.status, 'succeeded', JSON.stringify(job.error));
  return job;
}

/** The text of a file in /proc, or nothing if its process or thread has gone. */
function readProc(file) {
  try {
    return readFileSync(`/proc/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** The most resident memory that any of the server's living workers has had, in bytes. */
export function workerPeak({ pid }) {
  const workers = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readProc(`${pid}/task/${task}/children`).match(/\d+/g) ?? [],
  );
  const peak = (worker) => /VmHWM:\s*(\d+)/.exec(readProc(`${worker}/status`))?.[1] ?? 0;
  return 1024 * Math.max(0, ...workers.map(peak));
}

/**
 * What `work` resolves to, with the workers' peak `memory`. This polls, because the service
 * soon replaces a worker that has grown large.
 */
export async function withPeak(server, work) {
  let memory = 0;
  const poll = () => {
    memory = Math.max(memory, workerPeak(server));
  };
  const timer = setInterval(poll, 40);
  try {
    const result = await work();
    poll();
    return { ...result, memory };
  } finally {
    clearInterval(timer);
  }
}

export const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;
export const duration = (seconds) =>
  seconds < 1 ? `${figure(seconds * 1000)} ms` : `${figure(seconds)} s`;
export const withRuns = ({ seconds, runs }) => `${duration(seconds)} (${runs})`;

/** Returns a function that prints a row of a Markdown table. The head comes with the first row. */
export function table(title, columns) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  let head = `\n### ${title}\n\n${line(columns)}\n${line(columns.map(() => '---'))}\n`;
  return (...cells) => {
    console.log(head + line(cells));
    head = '';
  };
}
