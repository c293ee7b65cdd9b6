// Runs the manual's shell examples against a real server, so that they cannot go stale.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { runScript, scriptOf } from './guide.js';
import { RELEASE_BINARY, withServer } from './harness.js';
import { pngSize } from './renders.js';

/** Runs a script: {requests, refusals, read}. `read` gives the bytes of a file that it wrote. */
async function run(script) {
  let folder;
  const { logs } = await withServer({ binary: RELEASE_BINARY }, async (server) => {
    folder = await runScript(script, server);
    return server;
  });
  const requests = logs.filter((line) => line.event === 'request');
  const refusals = requests.filter((line) => line.status >= 300).map((line) => line.code);
  return { requests, refusals, read: (name) => readFileSync(path.join(folder, name)) };
}

test('every command in docs/api.md works as written', async () => {
  const script = scriptOf('docs/api.md');
  const { requests, refusals } = await run(script);
  assert.equal(requests.length, script.match(/\bcurl /g).length);
  assert.deepEqual(refusals, ['halted']);
});

test('docs/designing.md goes from drawings to the files that it describes', async () => {
  const { refusals, read } = await run(scriptOf('docs/designing.md'));
  assert.deepEqual(refusals, []);
  assert.ok(!read('pinned.png').equals(read('unpinned.png')));
  const colorways = ['night.png', 'blue.png', 'heather.png'].map(read);
  assert.equal(new Set(colorways.map((png) => png.toString('base64'))).size, 3);
  assert.deepEqual(pngSize(read('fabric.png')), [3600, 3600]);
  assert.equal(read('fabric.pdf').toString('latin1', 0, 4), '%PDF');
});

test('docs/printing.md makes files of the sizes that the printers ask for', async () => {
  const { refusals, read } = await run(scriptOf('docs/printing.md'));
  assert.deepEqual(refusals, []);
  assert.deepEqual(pngSize(read('fabric.png')), [1500, 1500]);
  assert.deepEqual(pngSize(read('wallpaper.png')), [3600, 3600]);
  assert.deepEqual(pngSize(read('cushion.png')), [5700, 5700]);
  assert.deepEqual(pngSize(read('pomegranates.png')), [1800, 1800]);
});

test('the README’s examples work as written, once the server runs', async () => {
  const { refusals, read } = await run(scriptOf('README.md').replace('make run\n', ''));
  assert.deepEqual(refusals, []);
  assert.deepEqual(pngSize(read('fabric.png')), [3600, 3600]);
});
