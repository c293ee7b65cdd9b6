// Preflight, the printers' limits, and the warnings of `gasket render`.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';

import { PNG } from 'pngjs';

import {
  assertProblem,
  RELEASE_BINARY,
  run,
  SMALL_SPEC,
  startServer,
  temporaryFolder,
  withServer,
} from './harness.js';
import { CROWD, pngSize, PRESS_PROFILE } from './renders.js';

const PRINT = { symmetry: 'p1', size: '12in', spacing: '2mm', count: 12, seed: 1 };

let server, print;
before(async () => {
  server = await startServer();
  print = await server.job({ ...PRINT, repeat: 'half-drop' });
});
after(() => server.stop());

async function preflight(job, query, from = server) {
  const reply = await from.get(`${job.links.preflight}?${query}`);
  assert.equal(reply.status, 200, reply.text);
  return reply.json;
}

const codesOf = async (job, query) =>
  (await preflight(job, query)).findings.map(({ code }) => code);

/** An opaque square PNG in which no two neighbouring pixels are alike. */
function noise(side) {
  const image = new PNG({ width: side, height: side });
  for (let i = 0; i < side * side; i++) {
    const mixed = Math.imul(i ^ (i >>> 7), 0x9e3779b1);
    image.data.writeUInt32BE((Math.imul(mixed ^ (mixed >>> 15), 48271) | 0xff) >>> 0, 4 * i);
  }
  return PNG.sync.write(image);
}

test('the estimate of bytes is within a factor of 1.5, in every format', () =>
  withServer({ binary: RELEASE_BINARY }, async (fast) => {
    const profile = await fast.upload(readFileSync(PRESS_PROFILE));
    const fruit = await fast.job({ preset: 'fruit', seed: 1 });
    const sparse = await fast.job({ region: 'circle', count: 6, seed: 1 });
    const crowd = await fast.job({ ...CROWD, count: 40_000 });
    for (const [job, format, query] of [
      [fruit, 'png', 'width=5000'],
      [fruit, 'png', 'width=4000&tiles=40'],
      [fruit, 'png', 'width=2m&height=1m&panel_width=60cm&panel=2&bleed=1cm'],
      [fruit, 'jpg', 'width=4000&quality=60'],
      [fruit, 'webp', 'width=2500'],
      [fruit, 'webp', 'width=2000&quality=lossless'],
      [fruit, 'tif', `width=3000&profile=${profile.id}`],
      [fruit, 'dxf', 'tiles=4'],
      [sparse, 'png', 'width=5000'],
      [sparse, 'tif', 'width=4000&indexed'],
      [sparse, 'webp', 'width=1000&height=6000&quality=lossless'],
      [crowd, 'svg', ''],
      [crowd, 'pdf', ''],
    ]) {
      const { bytes } = await preflight(job, `format=${format}&${query}`, fast);
      const { body } = await fast.get(`${job.links[format]}?${query}`);
      const ratio = bytes / body.length;
      assert.ok(ratio > 1 / 1.5 && ratio < 1.5, `${format}?${query}: ${ratio}`);
    }
  }));

test('a sound file has its size in pixels, and no findings', async () => {
  const report = await preflight(print, 'printer=gelato&dpi=50');
  const { body } = await server.get(`${print.links.png}?printer=gelato&dpi=50`);
  assert.deepEqual(pngSize(body), [616, 616]);
  assert.deepEqual(report, {
    width: 616,
    height: 616,
    panels: 1,
    bytes: body.length,
    findings: [],
  });
});

test('what a picture is refused for, its preflight reports', async () => {
  for (const [format, query, status, code, words] of [
    [
      'tif',
      'printer=spoonflower&width=1in&tiles=1',
      422,
      'wrong_format',
      /no `tif`. Ask for `png` or `jpg`/,
    ],
    [
      'png',
      'printer=spoonflower&width=1in&tiles=1&dpi=300',
      422,
      'wrong_format',
      /every file at 150/,
    ],
    ['png', 'printer=printful&width=1in&dpi=72', 422, 'low_resolution', /needs 150. Raise it/],
    ['png', 'printer=gelato&width=1in&bleed=0', 422, 'wrong_format', /must be 4mm/],
    ['jpg', 'width=99&background=transparent', 422, 'wrong_format', /must be opaque/],
    [
      'png',
      'printer=redbubble&width=13501&height=9&tile_width=12in',
      413,
      'too_large',
      /13500 px a side/,
    ],
    ['jpg', 'width=65501&height=9&tile_width=99', 413, 'too_large', /`jpg` is 65500 px a side/],
    ['webp', 'width=16384&height=9&tile_width=99', 413, 'too_large', /`webp` is 16383 px a side/],
    ['png', 'width=9000000&tile_width=99', 413, 'too_large', /100000 px a side/],
  ]) {
    assertProblem(await server.get(`${print.links[format]}?${query}`), status, undefined, words);
    const { findings, bytes } = await preflight(print, `format=${format}&${query}`);
    assert.deepEqual(
      findings.map((finding) => finding.code),
      [code],
    );
    assert.match(findings[0].detail, words);
    assert.ok(bytes > 0);
  }
});

test('a wrong option or format is refused by a preflight too', async () => {
  for (const [query, parameter] of [
    ['format=gif', 'format'],
    ['format=json', 'format'],
    ['format=png&format=pdf', 'format'],
    ['quality=80', 'quality'],
    ['panel_width=5in&panel=4', 'panel'],
  ]) {
    const reply = await server.get(`${print.links.preflight}?${query}`);
    assert.deepEqual([reply.status, reply.json.parameter], [422, parameter]);
  }
});

test('a file over the printer’s limit of bytes is foreseen, and refused', () =>
  withServer({ binary: RELEASE_BINARY }, async (fast) => {
    const motif = { type: 'asset', id: (await fast.upload(noise(400))).id };
    const job = await fast.job({ ...SMALL_SPEC, motif });
    const query = 'printer=spoonflower&width=45in&tiles=1';
    const { findings } = await preflight(job, query, fast);
    assert.match(findings.find(({ code }) => code === 'too_large').detail, /40 MB/);
    assertProblem(await fast.get(`${job.links.png}?${query}`), 413, 'picture_too_large', /40 MB/);
  }));

test('the catalog lists the printers, each of which sets the DPI', async () => {
  const { printers } = (await server.get('/v1/catalog')).json;
  assert.equal(printers.length, 6);
  for (const { name, dpi, bleed } of printers) {
    const { width, findings } = await preflight(print, `printer=${name}&width=1in&tiles=1`);
    assert.deepEqual([width, findings], [dpi + (bleed ? 48 : 0), []], name);
  }
});

test('half-drop wallpaper over 12 inches high is advised against', async () => {
  assert.deepEqual(await codesOf(print, 'printer=spoonflower&tiles=1&width=24in'), ['too_large']);
  assert.deepEqual(await codesOf(print, 'printer=spoonflower&tiles=2x1&seamless'), []);
});

test('a file that would show seams where its printer repeats it is advised against', async () => {
  const codes = (query) => codesOf(print, `printer=spoonflower&${query}`);
  for (const query of ['width=18in', 'bleed=3mm', 'width=12in&height=24in']) {
    assert.deepEqual(await codes(query), ['seams'], query);
  }
  for (const query of ['width=1000', 'tiles=3x1', 'width=24in&height=24in&tile_width=6in']) {
    assert.deepEqual(await codes(query), [], query);
  }
});

test('a wall that is longer than a picture may be still comes in panels', async () => {
  const query = 'width=20m&height=1cm&panel_width=60cm&panel=3';
  assert.deepEqual(await codesOf(print, query), []);
  assert.deepEqual(pngSize((await server.get(`${print.links.png}?${query}`)).body), [3543, 59]);
});

test('a bleed in millimetres leaves a picture that is sized in pixels at its scale', async () => {
  const fetch = async (query) => (await server.get(`${print.links.png}?width=200&${query}`)).body;
  assert.deepEqual(
    PNG.sync.read(await fetch('bleed=3mm')).data,
    PNG.sync.read(await fetch('bleed=18')).data,
  );
});

test('`--quality` goes to those of several outputs that take it', async () => {
  const files = ['a.png', 'a.jpg'].map((name) => path.join(temporaryFolder(), name));
  const outputs = files.flatMap((file) => ['-o', file]);
  await run(['render', JSON.stringify(SMALL_SPEC), ...outputs, '--width=64', '--quality=50']);
  assert.deepEqual(pngSize(readFileSync(files[0])), [64, 64]);
});

test('gaps and motifs are judged at the picture’s scale, for a screen or a cutter', async () => {
  // The spacing is 2 mm at 12 in, so 1 mm at 6 in and 0.35 mm at 2.1 in.
  assert.deepEqual(await codesOf(print, 'format=svg&flatten&tile_width=6in'), []);
  assert.deepEqual(await codesOf(print, 'format=svg&flatten&tile_width=5.5in'), ['thin_gaps']);
  assert.deepEqual(await codesOf(print, 'format=dxf'), []);
  assert.deepEqual(await codesOf(print, 'format=dxf&tile_width=11in'), ['thin_gaps']);
  assert.deepEqual(await codesOf(print, 'inks=3&tiles=1&width=2.1in'), []);
  assert.deepEqual(await codesOf(print, 'inks=3&tiles=1&width=1.9in'), ['thin_gaps']);
  assert.deepEqual(await codesOf(print, 'tiles=1&width=1.9in'), []);

  const job = await server.job({ c: 1.3, N: 2, count: 300, seed: 1 });
  const { placements } = (await server.get(job.links.layout)).json;
  // At this width a unit of the tile is 0.02 mm, and a matrix starts with a circle's radius.
  const widths = placements.map(({ matrix: [a, b] }) => 2 * Math.hypot(a, b) * 0.02);
  const [finding] = (await preflight(job, 'width=20mm&format=pdf')).findings;
  const count = widths.filter((mm) => mm < 0.35 * 0.98).length;
  assert.equal(finding.code, 'tiny_motifs');
  assert.match(finding.detail, new RegExp(`^${count} of the motifs`));
});

test('`gasket render` warns once of a bitmap’s real DPI, or of its enlargement', async () => {
  const folder = temporaryFolder();
  const file = path.join(folder, 'art.png');
  writeFileSync(file, noise(60));
  // The one square motif has a quarter of the tile, so at 12 in its 60 px span 6 in.
  const motif = { type: 'file', path: file, backdrop: 'keep' };
  const spec = JSON.stringify({ motif, lead_areas: [0.25], c: 1.2, N: 9, count: 1, seed: 1 });
  const outputs = ['a.pdf', 'a.svg'].flatMap((name) => ['-o', path.join(folder, name)]);
  const warnings = async (width) => {
    const { status, stderr } = await run(['render', spec, ...outputs, '--width', width]);
    assert.equal(status, 0, stderr);
    return stderr.split('\n').filter((line) => line.includes('low_resolution'));
  };
  const [warning, ...others] = await warnings('12in');
  assert.match(warning, /^gasket: warning: low_resolution: The bitmap in \/motif has 10 DPI/);
  assert.deepEqual(others, []);
  assert.deepEqual(await warnings('0.8in'), []);
  assert.match((await warnings('600'))[0], /enlarged (4\.9|5\.0) times/);
  assert.deepEqual(await warnings('200'), []);
});
