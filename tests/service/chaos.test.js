import { test } from 'node:test';

import { assertSurvives, killWorker, reportRetries, seededRandom } from './chaos.js';
import { startServer } from './harness.js';

test('50 kills of the server and its workers lose and change no job', async (t) => {
  const random = seededRandom(20261);
  const lives = [await startServer()];
  const route = () => lives.at(-1);
  t.after(() => route().stop());

  async function strike() {
    if (random() < 0.5) return killWorker(random, route());
    await route().kill();
    lives.push(await startServer({ data: route().data }));
  }
  reportRetries(t, await assertSurvives({ count: 50, random, route, strike }), lives);
});
