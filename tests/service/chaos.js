// Killing things at random under load, and checking afterwards that no job was lost or changed.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

import { until, withServer } from './harness.js';
import { layoutHash, signalWorker, workersOf } from './workers.js';

const SPECS = [
  { c: 1.3, N: 2, count: 1500, seed: 1 },
  { motif: 'heart', orientation: 'random', symmetry: 'p3', c: 1.2, N: 5, count: 120, seed: 2 },
  { motif: 'star', region: 'circle', c: 1.2, N: 6, count: 200, seed: 3 },
  { symmetry: 'p4m', c: 1.25, N: 4, count: 150, seed: 4 },
];
const CLIENTS = 3;
const CONNECTION_LOST = /ECONNREFUSED|ECONNRESET|EPIPE/;

/** A generator of numbers from 0 to 1. The moments that they pick still differ from run to run. */
export function seededRandom(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function pick(random, list) {
  return list[Math.floor(random() * list.length)];
}

export async function killWorker(random, node) {
  signalWorker(node, await until(() => pick(random, workersOf(node)), 'a worker'), 'SIGKILL');
}

/** Clients that submit jobs and wait for them, through whichever server `route` gives. */
class Load {
  acknowledged = new Map();
  ended = 0;
  isStopped = false;

  constructor(route) {
    this.route = route;
    this.clients = Promise.all(Array.from({ length: CLIENTS }, (_, first) => this.client(first)));
    this.clients.catch(() => (this.isStopped = true));
  }

  /** Null if the server died or is unavailable, which a client must expect. */
  async send(method, target, options) {
    // A dead server's port may by now be another program's.
    const server = await until(() => [this.route()].find((each) => !each.isKilled), 'a server');
    const reply = await server
      .request(method, target, options)
      .catch((error) => assert.match(error.code ?? error.message, CONNECTION_LOST));
    if (reply && reply.status !== 503) return reply;
    await sleep(20);
    return null;
  }

  async client(first) {
    for (let turn = first; !this.isStopped; turn++) {
      const index = turn % SPECS.length;
      const accepted = await this.send('POST', '/v1/jobs', { json: SPECS[index] });
      if (!accepted) continue;
      assert.equal(accepted.status, 202, accepted.text);
      this.acknowledged.set(accepted.json.id, index);
      const wait = { headers: { prefer: 'wait=1' } };
      const reply = await this.send('GET', accepted.json.links.self, wait);
      assert.equal(reply?.status ?? 200, 200, reply?.text);
      if (reply?.json.finished_at) this.ended++;
    }
  }
}

function undisturbedHashes() {
  return withServer({}, (server) =>
    Promise.all(SPECS.map(async (spec) => layoutHash(server, (await server.job(spec)).id))),
  );
}

/**
 * Calls `injectFault` at `count` random moments, with its number, and then checks every acknowledged
 * job. Each fault waits for some job to end, so a slow machine gets no more faults per job.
 */
export async function assertSurvives({ count, random, route, injectFault, settle }) {
  const expected = await undisturbedHashes();
  const load = new Load(route);
  try {
    for (let number = 0; number < count && !load.isStopped; number++) {
      const ended = load.ended;
      await until(() => load.ended > ended || load.isStopped, 'a job to end between faults');
      await sleep(random() * 40);
      await injectFault(number);
    }
  } finally {
    load.isStopped = true;
    await load.clients;
  }
  await settle?.();
  assert.ok(load.acknowledged.size >= count);
  for (const [id, index] of load.acknowledged) {
    const job = await route().ended(id);
    assert.equal(job.status, 'succeeded', JSON.stringify(job.error));
    assert.equal(await layoutHash(route(), id), expected[index]);
  }
  return load.acknowledged.size;
}

/** Fails unless the faults really did interrupt jobs, and says how it went. */
export function reportRetries(t, jobs, nodes) {
  const retries = nodes.flatMap((node) => node.logs).filter((line) => line.event === 'job_retried');
  assert.ok(retries.length > 0, 'No fault hit a running job');
  t.diagnostic(`${jobs} jobs acknowledged, ${retries.length} attempts lost and made again`);
}
