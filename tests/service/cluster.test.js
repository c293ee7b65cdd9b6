// Several nodes on one PostgreSQL.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';

import { assertSurvives, killWorker, pick, reportRetries, seededRandom } from './chaos.js';
import {
  assertProblem,
  run,
  STALLED_SPEC,
  STALLING_BINARY,
  SMALL_SPEC,
  SMALL_SVG,
  startServer,
  startWorker,
  temporaryFolder,
  until,
} from './harness.js';
import { startPostgres } from './postgres.js';
import { LOG_TASKS, untilReadiness, untilStatus, workerOf } from './workers.js';

let postgres;

/** Starts a node on the database, and stops it after the test. */
async function join(t, start, options) {
  const node = await start({ args: [...postgres.args, ...LOG_TASKS], workers: 1, ...options });
  t.after(() => node.stop());
  return node;
}

describe('nodes on one PostgreSQL', () => {
  before(async () => (postgres = await startPostgres()));
  after(() => postgres.stop());

  it('nodes that start together share uploads, jobs, signed links and deletions', async (t) => {
    const options = { workers: 0, key: 'a-key-for-every-node', data: temporaryFolder() };
    const [one, two] = await Promise.all([
      join(t, startServer, options),
      join(t, startServer, options),
      join(t, startWorker),
    ]);
    const { id } = await one.upload(SMALL_SVG);
    const job = await two.job({ ...SMALL_SPEC, motif: { type: 'asset', id } });
    const link = `${job.links.png}&width=64`;
    const [first, second] = await Promise.all(
      [one, two].map((node) => node.get(link, { key: null })),
    );
    assert.equal(first.status, 200);
    assert.deepEqual([second.body, second.headers.etag], [first.body, first.headers.etag]);

    await two.request('DELETE', `/v1/jobs/${job.id}`);
    await until(async () => (await one.get(link)).status === 404, 'the other cache to forget');
  });

  it("a dead node's job moves to another, where any node can follow and cancel it", async (t) => {
    const server = await join(t, startServer, { workers: 0 });
    const firstNode = await join(t, startWorker, { binary: STALLING_BINARY });
    const { id, links } = await server.submit(STALLED_SPEC);
    await workerOf(firstNode, id);
    const secondNode = await join(t, startWorker, { binary: STALLING_BINARY });
    await firstNode.kill();
    await workerOf(secondNode, id);
    await until(async () => (await server.get(links.self)).json.progress > 0, 'progress');

    const next = await server.submit(STALLED_SPEC);
    await server.post(`${links.self}/cancel`);
    await untilStatus(server, next.id, 'running');
    await server.post(`${next.links.self}/cancel`);
  });

  it('a lost database gives 503 and is not ready, then recovers with every job', async (t) => {
    const server = await join(t, startServer, { workers: 0 });
    const { id } = await server.submit(SMALL_SPEC);
    await postgres.stop();
    await untilReadiness(server, 503);
    assertProblem(await server.post('/v1/jobs', SMALL_SPEC), 503, 'store_unavailable');
    assertProblem(await server.get(`/v1/jobs/${id}`), 503, 'store_unavailable');
    assert.equal((await server.get('/healthz')).status, 200);
    const { status, stderr } = await run(['work', ...postgres.args]);
    assert.equal(status, 1);
    assert.match(stderr, /Cannot open the store\. PostgreSQL: /);

    await postgres.start();
    await untilReadiness(server, 200);
    await join(t, startWorker);
    assert.equal((await server.ended(id)).status, 'succeeded');
  });

  it('50 kills on two nodes, and restarts of the database, lose and change no job', async (t) => {
    const random = seededRandom(20262);
    const nodes = await Promise.all([join(t, startServer), join(t, startServer)]);
    const allNodes = [...nodes];
    const settle = () => Promise.all(nodes.map((node) => untilReadiness(node, 200)));

    async function injectFault(number) {
      if (number % 15 === 7) {
        await postgres.stop(number % 2 ? 'SIGQUIT' : 'SIGINT');
        await postgres.start();
      }
      const index = pick(random, [0, 1]);
      if (random() < 0.5) return killWorker(random, nodes[index]);
      await nodes[index].kill();
      nodes[index] = await join(t, startServer, { data: nodes[index].data });
      allNodes.push(nodes[index]);
    }
    const route = () => pick(Math.random, nodes);
    reportRetries(
      t,
      await assertSurvives({ count: 50, random, route, injectFault, settle }),
      allNodes,
    );
  });
});
