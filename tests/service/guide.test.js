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

/** The width and height in the header of a baseline JPEG that has three channels. */
function jpegSize(bytes) {
  const frame = bytes.indexOf('ffc0001108', 'hex');
  return [bytes.readUInt16BE(frame + 7), bytes.readUInt16BE(frame + 5)];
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

test('docs/uploads.md makes a print of a photographed sheet', async () => {
  const { read } = await run(scriptOf('docs/uploads.md'));
  assert.deepEqual(pngSize(read('sheet.png')), [900, 900]);
});

test('docs/printing.md makes the file that each kind of maker asks for', async () => {
  const { refusals, read } = await run(scriptOf('docs/printing.md'));
  assert.deepEqual(refusals, []);
  assert.deepEqual(pngSize(read('fabric.png')), [1500, 1500]);
  assert.deepEqual(pngSize(read('wallpaper.png')), [3600, 1800]);
  assert.deepEqual(JSON.parse(read('preflight.json')).findings, []);
  assert.deepEqual(jpegSize(read('cushion.jpg')), [5700, 5700]);
  assert.match(read('card.pdf').toString('latin1'), /TrimBox\[8\.50\d* 8\.50/);
  assert.ok(read('card.tif').includes('prtrCMYK'));
  assert.deepEqual(jpegSize(read('wall-1.jpg')), [3661, 14291]);
  assert.deepEqual(jpegSize(read('wall-7.jpg')), [827, 14291]);
  assert.match(read('wall.pdf').toString('latin1'), /\/Count 7\//);
  assert.deepEqual(pngSize(read('film-4.png')), [6000, 6000]);
  assert.doesNotMatch(String(read('vinyl.svg')), /<use|<pattern|<clipPath/);
  assert.match(String(read('screen.dxf')), /\nCIRCLE\n[^]*\nEOF\n$/);
  assert.equal(read('background.webp').toString('latin1', 8, 12), 'WEBP');
});

test('the README’s examples work as written, once the server runs', async () => {
  const { refusals, read } = await run(scriptOf('README.md').replace('make run\n', ''));
  assert.deepEqual(refusals, []);
  assert.deepEqual(pngSize(read('fabric.png')), [1800, 1800]);
});
