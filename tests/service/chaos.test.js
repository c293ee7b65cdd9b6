// One server on SQLite, killed again and again under load. cluster.test.js does the same to several.
import { test } from 'node:test';

import { assertSurvives, killWorker, reportRetries, seededRandom } from './chaos.js';
import { startServer } from './harness.js';

test('50 kills of the server and its workers lose and change no job', async (t) => {
  const random = seededRandom(20261);
  const servers = [await startServer()];
  const route = () => servers.at(-1);
  t.after(() => route().stop());

  async function injectFault() {
    if (random() < 0.5) return killWorker(random, route());
    await route().kill();
    servers.push(await startServer({ data: route().data }));
  }
  reportRetries(t, await assertSurvives({ count: 50, random, route, injectFault }), servers);
});
