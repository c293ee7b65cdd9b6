// The files that printers and web pages ask for: JPEG, WebP, bleed, panels and CMYK. Each is read
// back by an independent tool: djpeg, dwebp, libtiff, qpdf, poppler and Little CMS's tificc.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { workerPeak } from '../bench/measure.js';
import {
  assertProblem,
  RELEASE_BINARY,
  run,
  SMALL_SPEC,
  SMALL_SVG,
  temporaryFolder,
  withServer,
} from './harness.js';
import { assertAlike, decode, PRESS_PROFILE, readPng, render, tool } from './renders.js';

const LEAVES = { motif: 'leaf', orientation: 'random', c: 1.15, N: 2, count: 30, seed: 1 };
const DROP = { ...LEAVES, symmetry: 'p1', repeat: 'half-drop' };
const toolOutput = async (...command) => String(await tool(...command));
const temporaryFile = (name) => path.join(temporaryFolder(), name);

/** A rectangle of a picture that has four bytes to a pixel. */
function crop(image, left, top, width, height) {
  const rows = Array.from({ length: height }, (_, y) => {
    const start = 4 * ((top + y) * image.width + left);
    return image.data.subarray(start, start + 4 * width);
  });
  return { width, height, data: Buffer.concat(rows) };
}

const assertSamePixels = (first, second) => assertAlike(first, second, { mean: 0, far: 0 });

async function readJpeg(file) {
  const ppm = await tool('djpeg', '-rgb', file);
  const [head, width, height] = ppm.toString('latin1', 0, 30).match(/^P6\s(\d+) (\d+)\s255\s/);
  const data = Buffer.alloc(4 * width * height, 0xff);
  for (let i = 0; i < width * height; i++) {
    ppm.copy(data, 4 * i, head.length + 3 * i, head.length + 3 * i + 3);
  }
  return { width: Number(width), height: Number(height), data };
}

async function jpegProfile(file) {
  await tool('djpeg', '-icc', `${file}.icc`, '-outfile', '/dev/null', file);
  return readFileSync(`${file}.icc`);
}

/** What djpeg says of a file's markers. It prints that as it would warnings. */
const jpegMarkers = (file) =>
  toolOutput('sh', '-c', 'djpeg -verbose -outfile /dev/null "$0" 2>&1', file);

const readWebp = async (file) => decode(await tool('dwebp', '-quiet', file, '-o', '-'));

test('a JPEG has the picture, its DPI and an sRGB profile, with full chroma', async () => {
  const files = await render(LEAVES, ['png', 'jpeg'], { width: '2in', height: 333, dpi: 300 });
  assertAlike(readPng(files.png), await readJpeg(files.jpeg), { mean: 1, far: 0 });
  const markers = await jpegMarkers(files.jpeg);
  assert.match(markers, /density 300x300 +1\n/);
  assert.equal(markers.match(/Component \d: 1hx1v/g).length, 3);
  assert.match((await jpegProfile(files.jpeg)).toString('latin1'), /^.{12}mntrRGB /s);
});

test('a lower `quality` gives a smaller JPEG or WebP', async () => {
  const usual = await render(LEAVES, ['jpg', 'webp'], { width: 300 });
  const low = await render(LEAVES, ['jpg', 'webp'], { width: 300, quality: 20 });
  for (const format of ['jpg', 'webp']) {
    assert.ok(readFileSync(low[format]).length < 0.6 * readFileSync(usual[format]).length);
  }
});

for (const background of ['linen', 'transparent', '#08f8']) {
  test(`a WebP on ${background} keeps its alpha, and is exact if lossless`, async () => {
    const options = { width: 301, height: 385, background };
    const files = await render(LEAVES, ['png', 'webp'], options);
    const exact = await render(LEAVES, ['webp'], { ...options, quality: 'lossless' });
    const [png, lossy] = [readPng(files.png), await readWebp(files.webp)];
    assertSamePixels(png, await readWebp(exact.webp));
    const alphas = ({ data }) => data.filter((_, i) => i % 4 === 3);
    assert.ok(alphas(png).equals(alphas(lossy)));
    const visible = (image) => ({
      ...image,
      data: image.data.map((value, i) => (image.data[i | 3] === 0 ? 0 : value)),
    });
    assertAlike(visible(png), visible(lossy), { mean: 2.5, far: 0.001 });
  });
}

for (const repeat of ['basic', 'half-drop', 'half-brick']) {
  test(`a ${repeat} repeat goes on into the bleed`, async () => {
    const spec = { ...DROP, repeat };
    const plane = readPng((await render(spec, ['png'], { width: 500, tiles: 5 })).png);
    const files = await render(spec, ['png', 'svg', 'pdf'], { width: 100, bleed: 130 });
    const bled = readPng(files.png);
    // Every pattern is the same two tiles further on.
    assertSamePixels(bled, crop(plane, 70, 70, 360, 360));
    assertAlike(bled, decode(await tool('rsvg-convert', files.svg)), { mean: 3, far: 0.001 });
    const pdf = await tool('pdftoppm', '-png', '-r', 96, files.pdf);
    assertAlike(bled, decode(pdf), { mean: 8, far: 0.01 });
  });
}

test('art that does not repeat keeps its size, within a bleed of background', async () => {
  const options = { width: 200, background: '#123' };
  const plain = readPng((await render(LEAVES, ['png'], options)).png);
  const bled = readPng((await render(LEAVES, ['png'], { ...options, bleed: 9 })).png);
  assertAlike(plain, crop(bled, 9, 9, 200, 200), { mean: 0.01, far: 0 });
  assert.ok(crop(bled, 0, 0, 218, 7).data.equals(Buffer.alloc(4 * 218 * 7, '112233ff', 'hex')));
});

/** Each page's boxes as qpdf reads them, in tenths of a millimetre. */
async function pageBoxes(file) {
  await tool('qpdf', '--check', file);
  const { pages, qpdf } = JSON.parse(await tool('qpdf', '--json', file));
  const box = (page, name) => qpdf[1][`obj:${page.object}`].value[name];
  const metric = (points) => points.map((value) => Math.round((value * 254) / 72) / 10 + 0);
  return pages.map((page) =>
    ['/MediaBox', '/BleedBox', '/TrimBox'].map((name) => metric(box(page, name))),
  );
}

test('a PDF’s TrimBox is the size that was asked for, within its BleedBox', async () => {
  const options = { width: '105mm', height: '148mm', printer: 'gelato' };
  const page = [0, 0, 113, 156];
  const { pdf } = await render(DROP, ['pdf'], options);
  assert.deepEqual(await pageBoxes(pdf), [[page, page, [4, 4, 109, 152]]]);
});

/** Renders every panel as a PNG, and resolves to their pixels from the left. */
async function renderPanels(spec, flags) {
  const folder = temporaryFolder();
  const output = ['-o', path.join(folder, '{panel}.png')];
  const { status, stderr } = await run(['render', JSON.stringify(spec), ...output, ...flags]);
  assert.equal(status, 0, stderr);
  return readdirSync(folder).map((_, k) => readPng(path.join(folder, `${k + 1}.png`)));
}

for (const [name, spec, options] of [
  ['a half-drop', DROP, { 'tile-width': 333 }],
  ['a half-brick of uneven repeats', { ...DROP, repeat: 'half-brick' }, { tiles: '103x1' }],
  ['one wide repeat', { ...DROP, repeat: 'basic' }, { 'tile-width': 8500 }],
  ['art that does not repeat', { ...LEAVES, N: 20, region: { type: 'rectangle', aspect: 20 } }, {}],
]) {
  test(`the panels of ${name} are the whole picture, pixel for pixel`, async () => {
    const size = { ...options, width: 9000, height: 87, bleed: 5 };
    const whole = readPng((await render(spec, ['png'], size)).png);
    const flags = Object.entries(size).map(([flag, value]) => `--${flag}=${value}`);
    const panels = await renderPanels(spec, [...flags, '--panel-width=2500', '--overlap=40']);
    assert.deepEqual(
      panels.map(({ width }) => width),
      [2510, 2510, 2510, 1630],
    );
    panels.forEach((panel, k) =>
      assertSamePixels(panel, crop(whole, 2460 * k, 0, panel.width, 97)),
    );
  });
}

test('panels that divide a wall leave no sliver, though they are not whole pixels', async () => {
  const flags = ['--width=3.6m', '--height=10', '--dpi=150', '--panel-width=60cm'];
  const widths = (await renderPanels(DROP, flags)).map(({ width }) => width);
  assert.deepEqual(widths, [3543, 3544, 3543, 3543, 3544, 3543]);
});

for (const [name, tileWidth] of [
  ['listed repeats', 210],
  ['a pattern fill', 16],
]) {
  test(`each page of a PDF of ${name} shows its panel`, async () => {
    const size = { width: 720, height: 240, 'tile-width': tileWidth, bleed: 12 };
    const options = { ...size, 'panel-width': 300, overlap: 20 };
    const spec = { ...DROP, motif: 'circle', count: 2, c: 1.5 };
    const panel = await render(spec, ['png', 'pdf'], { ...options, panel: 2 });
    const { pdf } = await render(spec, ['pdf'], options);
    const page = async (file, k) =>
      decode(await tool('pdftoppm', '-png', '-r', 96, '-f', k, '-l', k, file));
    assertAlike(readPng(panel.png), await page(pdf, 2), { mean: 6, far: 0.01 });
    assertAlike(readPng(panel.png), await page(panel.pdf, 1), { mean: 6, far: 0.01 });
  });
}

test('a mural of 3.6 by 2.4 m comes as seven panels, in under 200 MB', () =>
  withServer({ binary: RELEASE_BINARY }, async (server) => {
    const region = { type: 'rectangle', aspect: 1.5 };
    const { links } = await server.job({ ...LEAVES, region, N: 30, count: 2000 });
    const query = 'width=3.6m&height=2.4m&dpi=150&panel_width=60cm&overlap=2cm&bleed=1cm';
    assert.equal((await server.get(`${links.preflight}?${query}`)).json.panels, 7);
    const [tiff, pdf] = ['a.tif', 'a.pdf'].map(temporaryFile);
    writeFileSync(tiff, (await server.get(`${links.tif}?${query}&panel=2`)).body);
    assert.match(await toolOutput('tiffinfo', '-D', tiff), /Width: 3662 Image Length: 14291/);
    writeFileSync(pdf, (await server.get(`${links.pdf}?${query}`)).body);
    assert.deepEqual(
      (await pageBoxes(pdf)).map(([, , trim]) => trim),
      [0, 1, 2, 3, 4, 5, 6].map((k) => [10 + 580 * k, 10, Math.min(610 + 580 * k, 3610), 2410]),
    );
    assert.ok(workerPeak(server) < 200e6, `${workerPeak(server)} bytes`);
  }));

/** The samples of a TIFF that has four to a pixel, as libtiff reads them. */
async function tiffSamples(file, width, height) {
  await tool('tiffcp', '-c', 'none', '-r', height, file, `${file}.plain`);
  return { width, height, data: readFileSync(`${file}.plain`).subarray(8, 8 + 4 * width * height) };
}

test('CMYK agrees with tificc, and the files carry the profile', async () => {
  const spec = { ...LEAVES, color: 'gamut', background: 'white' };
  const rgb = await render(spec, ['tif'], { width: 300 });
  const cmyk = await render(spec, ['tif', 'jpg'], { width: 300, profile: PRESS_PROFILE });
  const [converted, embedded] = ['a.tif', 'a.icc'].map(temporaryFile);
  const quietly = ['sh', '-c', 'tificc "$@" 2>/dev/null', 'sh'];
  await tool(...quietly, '-t1', '-b', `-o${PRESS_PROFILE}`, rgb.tif, converted);
  const inks = await tiffSamples(cmyk.tif, 300, 300);
  assertAlike(inks, await tiffSamples(converted, 300, 300), { mean: 0.01, far: 0 });
  assert.match(await toolOutput('tiffinfo', cmyk.tif), /separated[^]*Samples\/Pixel: 4/);
  await tool(...quietly, `-s${embedded}`, cmyk.tif, converted);
  assert.ok(readFileSync(embedded).equals(readFileSync(PRESS_PROFILE)));
  assert.ok((await jpegProfile(cmyk.jpg)).equals(readFileSync(PRESS_PROFILE)));
  assert.match(await jpegMarkers(cmyk.jpg), /Adobe APP14[^]*components=4/);

  // djpeg shows CMYK by the plain formula, in which a channel is (1 - its ink) (1 - black).
  const light = (i) => ((255 - inks.data[i]) * (255 - inks.data[i | 3])) / 255;
  const data = inks.data.map((_, i) => (i % 4 === 3 ? 255 : Math.round(light(i))));
  const ppm = await tool('djpeg', cmyk.jpg);
  const shown = ppm.subarray(ppm.length - 3 * 300 * 300);
  const padded = data.map((value, i) => (i % 4 === 3 ? value : shown[i - (i >> 2)]));
  assertAlike({ ...inks, data }, { ...inks, data: padded }, { mean: 1.5, far: 0 });
});

test('a profile is an upload of its owner’s, and is never taken for art', () =>
  withServer({ key: 'a'.repeat(32), args: ['--api-key', 'b'.repeat(32)] }, async (server) => {
    const bytes = readFileSync(PRESS_PROFILE);
    const profile = await server.upload(bytes);
    assert.deepEqual([profile.format, profile.name], ['icc', 'Artifex CMYK SWOP Profile']);
    assert.deepEqual((await server.get(`/v1/assets/${profile.id}`)).json, profile);
    const convert = (id, options, width = 20) =>
      server.post(`/v1/render.tif?width=${width}&profile=${id}`, SMALL_SPEC, options);
    assert.ok((await convert(profile.id)).body.includes(bytes));

    const stranger = await convert(profile.id, { key: 'b'.repeat(32) });
    assertProblem(stranger, 422, 'unknown_asset');
    assert.equal(stranger.json.parameter, 'profile');
    assertProblem(await convert(PRESS_PROFILE), 422, 'unknown_asset');
    assertProblem(await convert((await server.upload(SMALL_SVG)).id), 422, 'not_a_profile');
    const asArt = await server.post('/v1/render.png', { motif: { type: 'asset', id: profile.id } });
    assertProblem(asArt, 422, 'not_art');
    assert.equal(asArt.json.pointer, '/motif/id');

    const send = (body) => server.request('POST', '/v1/assets', { body });
    assertProblem(await send(bytes.subarray(0, 9000)), 400, 'unreadable_profile');
    const screen = readFileSync(path.join(path.dirname(PRESS_PROFILE), 'srgb.icc'));
    assertProblem(await send(screen), 422, 'unsupported_profile');
    await server.request('DELETE', `/v1/assets/${profile.id}`);
    assertProblem(await convert(profile.id), 422, 'unknown_asset');
  }));

test('`gasket render` refuses what cannot be made, and leaves no file', async () => {
  for (const [name, flags, words] of [
    ['a.jpg', ['--background=transparent'], /`background` must be opaque/],
    ['a.tif', [`--profile=${PRESS_PROFILE}`, '--background=#0008'], /opaque with `profile`/],
    ['a.tif', ['--profile=/nowhere.icc'], /Cannot read the profile \/nowhere.icc/],
    ['a.tif', ['--profile=/dev/zero'], /15 MiB at most/],
    ['a.png', ['--panel-width=100'], /\{panel\} in a file's name/],
    ['{panel}.png', [], /needs `--panel-width`/],
    ['{panel}.png', ['--panel-width=2'], /more than 200 panels/],
  ]) {
    const folder = temporaryFolder();
    const output = ['-o', path.join(folder, name)];
    const { status, stderr } = await run(['render', JSON.stringify(LEAVES), ...output, ...flags]);
    assert.notEqual(status, 0);
    assert.match(stderr, words);
    assert.deepEqual(readdirSync(folder), []);
  }
});
