// Runs the shell examples of the API guide against a real server, so that they cannot go stale.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';

import { RELEASE_BINARY, ROOT, temporaryFolder, withServer } from './harness.js';

test('every command in docs/api.md works as written', async () => {
  const guide = readFileSync(path.join(ROOT, 'docs/api.md'), 'utf8');
  const script = [...guide.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block).join('');
  const { logs } = await withServer({ binary: RELEASE_BINARY }, async (server) => {
    const local = script.replaceAll('localhost:8080', `127.0.0.1:${server.port}`);
    const options = { cwd: temporaryFolder(), env: { PATH: process.env.PATH } };
    await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', local], options);
    return server;
  });
  const requests = logs.filter((line) => line.event === 'request');
  assert.equal(requests.length, script.match(/\bcurl /g).length);
  const refused = requests.filter((line) => line.status >= 300);
  assert.deepEqual(
    refused.map((line) => line.code),
    ['halted'],
  );
});
