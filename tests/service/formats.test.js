// Checks each picture format by reading it with independent tools: librsvg, poppler, libtiff and
// pngcheck.
import assert from 'node:assert/strict';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { PNG } from 'pngjs';

import { workerPeak } from '../bench/measure.js';
import { RELEASE_BINARY, SMALL_SPEC, temporaryFolder, withServer } from './harness.js';
import {
  assertAlike,
  BLACK_ON_BLACK,
  countUnblack,
  CROWD,
  decode,
  readPng,
  render,
  tool,
} from './renders.js';

const toolOutput = async (...command) => String(await tool(...command));
const rsvg = async (file, ...flags) => decode(await tool('rsvg-convert', ...flags, file));
const poppler = async (file, { width, height }) =>
  decode(await tool('pdftoppm', '-png', '-scale-to-x', width, '-scale-to-y', height, file));

/** Writes a temporary file, and returns the motif that names it. */
function fileMotif(name, bytes) {
  const file = path.join(temporaryFolder(), name);
  writeFileSync(file, bytes);
  return { type: 'file', path: file };
}

const KITE = fileMotif(
  'kite.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">
     <linearGradient id="a"><stop stop-color="#f40"/><stop offset="1" stop-color="#fd0"/>
     </linearGradient><path d="M50 5 90 40 50 95 10 40z" fill="url(#a)"/>
     <path d="M50 15v60M25 40h30" stroke="#024" stroke-width="7"/>
     <circle cx="65" cy="40" r="12" fill="#fff" opacity=".6"/></svg>`,
);

/** A disc whose colour at (x, y) is `paint`'s, as 0xRRGGBB. */
function bitmapMotif(paint) {
  const image = new PNG({ width: 200, height: 200 });
  for (let i = 0; i < 200 * 200; i++) {
    const [x, y] = [i % 200, Math.floor(i / 200)];
    const isInside = Math.hypot(x - 100, y - 100) < 90;
    image.data.writeUInt32BE(isInside ? ((paint(x, y) << 8) | 0xff) >>> 0 : 0, 4 * i);
  }
  return fileMotif('disc.png', PNG.sync.write(image));
}

const BALL = bitmapMotif((x, y) => (y < 70 ? 0x102030 : (x << 16) | (y << 8) | 0xc0));
const NOISE = bitmapMotif((x, y) => Math.imul(x * x + 7, y * y + 48271));

const QUICK_SPEC = { orientation: 'random', c: 1.15, N: 2, count: 30, seed: 1 };

/** For each case, the spec's fields and the picture's options. */
const SCENES = {
  'discs in a circle': [{ region: 'circle' }, { width: 500, height: 400 }],
  'centred flowers': [{ motif: 'flower', symmetry: 'p6m', count: 12 }, { width: 400 }],
  'nested eyes': [
    { motif: 'eye', symmetry: 'p2', N: 1, color: 'rank' },
    { width: 700, tiles: '2x1' },
  ],
  'half-drop monarchs': [
    { motif: 'monarch', symmetry: 'p1', repeat: 'half-drop', count: 8 },
    { width: 900, height: 500, 'tile-width': 400 },
  ],
  'translucent half-brick stars': [
    { motif: 'star', symmetry: 'p1', repeat: 'half-brick', color: ['#f008', '#00f'] },
    { width: 600, tiles: '2x2' },
  ],
  'fused yin-yangs': [{ motif: 'yin-yang', symmetry: 'p4g', mirrors: 'cross', N: 1 }, {}],
  'a drawing': [{ motif: KITE, symmetry: 'pgg' }, { width: 500 }],
  'a drawing in many tints': [{ motif: KITE, color: 'gamut', count: 60 }, { width: 500 }],
  'a bitmap, as it is': [{ motif: BALL }, { width: 500 }],
  'a tinted bitmap': [{ motif: BALL, symmetry: 'pm', color: 'gamut' }, { width: 500 }],
  'a decoration': [{ motif: { type: 'square', decoration: KITE }, color: 'cycle' }, { width: 500 }],
};

for (const [name, [spec, options]] of Object.entries(SCENES)) {
  test(`PNG, SVG and PDF agree on ${name}`, async () => {
    const files = await render({ ...QUICK_SPEC, ...spec }, ['png', 'svg', 'pdf'], options);
    const png = readPng(files.png);
    assertAlike(png, await rsvg(files.svg));
    // poppler has only four levels of anti-aliasing, and thickens what is thin.
    assertAlike(png, await poppler(files.pdf, png), { mean: 4, far: 0.004 });
  });
}

test('repeats too many to list become a pattern, in the right positions', async () => {
  const spec = { ...QUICK_SPEC, symmetry: 'p1', repeat: 'half-drop', count: 2, c: 1.5 };
  const files = await render(spec, ['png', 'svg', 'pdf'], { width: 1056, tiles: '22x22' });
  const png = readPng(files.png);
  assert.ok(statSync(files.svg).size < 3000 && statSync(files.pdf).size < 4000);
  assertAlike(png, await rsvg(files.svg));
  assertAlike(png, await poppler(files.pdf, png), { mean: 5, far: 0.01 });
});

test('24 inches at 150 DPI is 3600 px, and every file says so', async () => {
  const formats = ['png', 'tif', 'pdf', 'svg'];
  const files = await render(SMALL_SPEC, formats, { width: '24in', dpi: 150, tiles: '2x1' });
  const png = await toolOutput('pngcheck', '-v', files.png);
  assert.match(png, /3600 x 1800 image, 24-bit RGB/);
  assert.match(png, /chunk pHYs.*5906x5906 pixels\/meter \(150 dpi\)/);
  assert.match(png, /chunk sRGB/);
  const tiff = await toolOutput('tiffinfo', '-D', files.tif);
  assert.match(tiff, /Image Width: 3600 Image Length: 1800/);
  assert.match(tiff, /Resolution: 150, 150 pixels\/inch/);
  assert.match(tiff, /ICC Profile: <present>/);
  assert.match(await toolOutput('pdfinfo', files.pdf), /Pages: +1\n[^]*Page size: +1728 x 864 pts/);
  assert.match(readFileSync(files.svg, 'utf8'), /^<svg [^>]*width="24in" height="12in"/);
});

test('a metric page is exact, and one over 200 inches has larger units', async () => {
  const metric = await render(SMALL_SPEC, ['pdf', 'svg'], { width: '60cm' });
  assert.match(await toolOutput('pdfinfo', metric.pdf), /Page size: +1700\.79 x 1700\.79 pts/);
  assert.match(readFileSync(metric.svg, 'utf8'), /^<svg [^>]*width="600mm" height="600mm"/);
  const wall = await render(SMALL_SPEC, ['pdf'], { width: '300in' });
  assert.match(readFileSync(wall.pdf, 'latin1'), /MediaBox\[0 0 10800 10800\].*\/UserUnit 2\b/);
});

/** libtiff's reading of a TIFF as RGBA, premultiplied. */
async function tiffPixels(file, { width, height }) {
  const plain = `${file}.rgba.tif`;
  await tool('tiff2rgba', '-c', 'none', file, plain);
  return { width, height, data: readFileSync(plain).subarray(8, 8 + 4 * width * height) };
}

function premultiplied(image) {
  const data = image.data.map((value, i) =>
    i % 4 === 3 ? value : Math.round((value * image.data[i | 3]) / 255),
  );
  return { ...image, data };
}

for (const [name, motif, options, kind] of [
  ['opaque', 'leaf', {}, /RGB color[^]*Samples\/Pixel: 3/],
  ['transparent', KITE, { background: 'transparent' }, /unassoc-alpha/],
  ['indexed', 'leaf', { indexed: true }, /LZW[^]*palette color/],
]) {
  test(`TIFF has the pixels of the PNG when ${name}`, async () => {
    const files = await render({ ...QUICK_SPEC, motif }, ['png', 'tif'], {
      width: 333,
      ...options,
    });
    const png = premultiplied(readPng(files.png));
    await tool('pngcheck', files.png);
    assert.match(await toolOutput('tiffinfo', '-D', files.tif), kind);
    assertAlike(png, await tiffPixels(files.tif, png), { mean: 0, far: 0 });
  });
}

test('a TIFF needs no writable temporary folder', async () => {
  const files = await render(SMALL_SPEC, ['tif'], { width: 50 }, { env: { TMPDIR: '/dev/null' } });
  assert.match(await toolOutput('tiffinfo', '-D', files.tif), /Image Width: 50/);
});

test('a drawing stays vector, and is defined once', async () => {
  const files = await render({ ...QUICK_SPEC, motif: KITE, symmetry: 'p4' }, ['svg', 'pdf']);
  const svg = readFileSync(files.svg, 'utf8');
  assert.equal(svg.match(/<linearGradient/g).length, 1);
  assert.doesNotMatch(svg, /<image| href=/);
  assert.equal(readFileSync(files.pdf, 'latin1').match(/\/ShadingType/g).length, 1);
  assert.equal((await toolOutput('pdfimages', '-list', files.pdf)).trim().split('\n').length, 2);
});

test('a bitmap is stored once, however many tints it has', async () => {
  const spec = { ...QUICK_SPEC, motif: NOISE };
  const one = await render({ ...spec, color: 'teal', count: 1 }, ['svg', 'pdf']);
  const many = await render({ ...spec, color: 'gamut' }, ['svg', 'pdf']);
  for (const format of ['svg', 'pdf']) {
    assert.ok(statSync(many[format]).size < statSync(one[format]).size + 5000);
  }
});

test('symmetric copies cost an SVG next to nothing', async () => {
  const spec = { ...QUICK_SPEC, motif: 'heart', count: 1000 };
  const [plain, symmetric] = await Promise.all(
    ['none', 'p6m'].map((symmetry) => render({ ...spec, symmetry, mirrors: 'avoid' }, ['svg'])),
  );
  assert.ok(statSync(plain.svg).size < 110 * spec.count);
  assert.ok(statSync(symmetric.svg).size < 2 * statSync(plain.svg).size);
});

test('black on black shows no hairline in rsvg-convert at fractional scales', async () => {
  for (const [spec, options] of BLACK_ON_BLACK) {
    const { svg } = await render(spec, ['svg'], options);
    for (const zoom of [0.37, 1, 1.618]) {
      assert.equal(countUnblack(await rsvg(svg, '--zoom', zoom)), 0, `${spec.symmetry}, ${zoom}`);
    }
  }
});

test('an SVG of 100,000 motifs opens in rsvg-convert', async () => {
  const files = await render(CROWD, ['png', 'svg'], { width: 600 }, { binary: RELEASE_BINARY });
  assertAlike(readPng(files.png), await rsvg(files.svg), { mean: 2.5, far: 0.0005 });
});

test("an SVG of more copies than librsvg's limit on references does without them", async () => {
  const spec = { ...CROWD, motif: 'triangle', symmetry: 'p6m', count: 21_000 };
  const { svg } = await render(spec, ['svg'], {}, { binary: RELEASE_BINARY });
  assert.doesNotMatch(readFileSync(svg, 'utf8'), /href="#m/);
});

for (const [width, height, aspect, extraQuery] of [
  [15_000, 9000, 15 / 9, ''],
  [40_000, 2000, 20, '&background=transparent'],
  [15_000, 9000, 1, '&tile_width=4000'],
]) {
  test(`a ${width} x ${height} PNG${extraQuery} takes under 200 MB`, () =>
    withServer({ binary: RELEASE_BINARY }, async (server) => {
      const region = { type: 'rectangle', aspect };
      const job = await server.job({ ...SMALL_SPEC, region, motif: 'heart', N: 30, count: 2000 });
      const reply = await server.get(
        `${job.links.png}?width=${width}&height=${height}${extraQuery}`,
      );
      const file = path.join(temporaryFolder(), 'large.png');
      writeFileSync(file, reply.body);
      assert.match(await toolOutput('pngcheck', file), new RegExp(`^OK: .*\\(${width}x${height},`));
      assert.ok(workerPeak(server) < 200e6, `${workerPeak(server)} bytes`);
    }));
}
