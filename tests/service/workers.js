// Finds, stops and kills a node's worker processes, to imitate faults and to hold a task still.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

import { until } from './harness.js';

/** Flags that make a node log which process takes each task. */
export const LOG_TASKS = ['--log-level', 'debug'];

/** The fields of /proc/PID/stat from the state on, or none if the process has gone. */
function processStat(pid) {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return text.slice(text.lastIndexOf(')') + 2).split(' ');
  } catch {
    return [];
  }
}

export function isAlive(pid) {
  return !['Z', undefined].includes(processStat(pid)[0]);
}

export function workersOf(node) {
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return pids.map(Number).filter((pid) => processStat(pid)[1] === String(node.pid) && isAlive(pid));
}

/** Does nothing unless the process is still one of the node's. */
export function signalWorker(node, pid, signal) {
  try {
    if (processStat(pid)[1] === String(node.pid)) process.kill(pid, signal);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/**
 * Stops the idle workers of a node, so that the next task is held for as long as a test likes.
 * Returns a function that lets them go on.
 */
export async function freezeWorkers(server) {
  await server.job({ count: 1, c: 1.2, N: 5, seed: 1 });
  await until(async () => (await server.metric('gasket_tasks_running{lane="place"}')) === 0);
  const pids = workersOf(server);
  pids.forEach((pid) => signalWorker(server, pid, 'SIGSTOP'));
  return () => pids.forEach((pid) => signalWorker(server, pid, 'SIGCONT'));
}

/** The process of each start so far of a task whose name begins with the job's id. Needs LOG_TASKS. */
export function startsOf(node, id) {
  return node.logs
    .filter((line) => line.event === 'task_started' && line.task.startsWith(id))
    .map((line) => line.pid);
}

/** Waits for start number `index`, and returns its process. */
export function workerOf(node, id, index = 0) {
  return until(() => startsOf(node, id)[index], `start ${index} of ${id}`);
}

export async function layoutHash(server, id) {
  const reply = await until(async () => {
    const answer = await server.get(`/v1/jobs/${id}/layout.json`);
    if (answer.status !== 200 && answer.status !== 503) throw new Error(answer.text);
    return answer.status === 200 && answer;
  }, `the layout of ${id}`);
  return createHash('sha256').update(reply.body).digest('hex');
}

export function untilStatus(server, id, expected) {
  return until(
    async () => (await server.get(`/v1/jobs/${id}`)).json.status === expected,
    `job ${id} to be ${expected}`,
  );
}

export function untilReadiness(server, expected) {
  return until(
    async () => (await server.get('/readyz')).status === expected,
    `/readyz ${expected}`,
  );
}
