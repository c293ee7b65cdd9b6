// Every format of bitmap, with profiles and EXIF data, as independent tools write them. Each file
// is uploaded alone and inside an SVG, and must show the same four coloured quarters.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';

import { PNG } from 'pngjs';

import { assertProblem, BINARY, startServer, temporaryFolder } from './harness.js';

const PROFILES = '/usr/share/color/icc/ghostscript';
const [WIDTH, HEIGHT] = [96, 160];
const COLORS = [
  [200, 70, 90],
  [60, 130, 80],
  [70, 100, 170],
  [230, 190, 80],
];
const GRAYS = [60, 110, 160, 210].map((level) => [level, level, level]);

// EXIF data that says to turn the picture clockwise.
const EXIF = Buffer.from('4d4d002a00000008000101120003000000010006000000000000', 'hex');

const folder = temporaryFolder();
const shell = (command) => execSync(command, { cwd: folder, stdio: 'pipe' });
const write = (name, bytes) => writeFileSync(path.join(folder, name), bytes);

/** Writes NAME.png and NAME.ppm. A turned picture must be turned clockwise to be upright. */
function writeQuarters(name, colors, isTurned) {
  const [width, height] = isTurned ? [HEIGHT, WIDTH] : [WIDTH, HEIGHT];
  const png = new PNG({ width, height });
  const rgb = Buffer.alloc(3 * width * height);
  for (let k = 0; k < width * height; k++) {
    const [isRight, isLower] = [k % width >= width / 2, k / width >= height / 2];
    const color = colors[isTurned ? 2 * isRight + !isLower : 2 * isLower + isRight];
    png.data.set([...color, 255], 4 * k);
    rgb.set(color, 3 * k);
  }
  write(`${name}.png`, PNG.sync.write(png));
  write(`${name}.ppm`, Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), rgb]));
}

/** Puts an eXIf chunk after a PNG's header. Its checksum comes from gzip's trailer. */
function addExif(name) {
  const file = readFileSync(path.join(folder, name));
  const body = Buffer.concat([Buffer.from('eXIf'), EXIF]);
  const checksum = execSync('gzip', { input: body }).subarray(-8, -4).reverse();
  const length = Buffer.from([0, 0, 0, EXIF.length]);
  write(name, Buffer.concat([file.subarray(0, 33), length, body, checksum, file.subarray(33)]));
}

let server;
before(async () => {
  writeQuarters('a', COLORS, false);
  writeQuarters('gray', GRAYS, false);
  writeQuarters('turned', COLORS, true);
  addExif('turned.png');
  write('exif', EXIF);
  shell(`ppm2tiff a.ppm a.tif; cjpeg -quality 98 a.ppm >a.jpg
    tificc -t1 -b -e -o ${PROFILES}/default_cmyk.icc a.tif cmyk.tif
    jpgicc -t1 -b -q98 -o ${PROFILES}/a98.icc a.jpg wide.jpg; djpeg wide.jpg >wide.ppm
    cwebp -lossless wide.ppm -o wide.webp`);
  server = await startServer();
});
after(() => server.stop());

const FILES = {
  'a GIF': ['gif', 'djpeg -gif a.jpg >out'],
  'a lossy WebP': ['webp', 'cwebp -q 95 a.png -o out'],
  'an AVIF': ['avif', 'avifenc --min 0 --max 8 a.png out'],
  'a HEIC': ['heic', 'heif-enc -q 95 a.png -o out'],
  'a big-endian TIFF': ['tiff', 'tiffcp -B -c lzw a.tif out'],
  'a turned PNG': ['png', 'cp turned.png out'],
  'a turned WebP': ['webp', 'cwebp -lossless turned.ppm -o w; webpmux -set exif exif w -o out'],
  'a turned TIFF': ['tiff', 'ppm2tiff turned.ppm out; tiffset -s 274 6 out'],
  'a turned AVIF': ['avif', 'avifenc --min 0 --max 8 --ignore-exif --irot 3 turned.png out'],
  'an Adobe RGB JPEG': ['jpeg', `jpegtran -icc ${PROFILES}/a98.icc wide.jpg >out`],
  'an Adobe RGB WebP': ['webp', `webpmux -set icc ${PROFILES}/a98.icc wide.webp -o out`],
  'an Adobe RGB AVIF': ['avif', `avifenc --min 0 --max 8 --icc ${PROFILES}/a98.icc wide.jpg out`],
  'a CMYK JPEG': ['jpeg', `jpgicc -t1 -b -q98 -e -o ${PROFILES}/default_cmyk.icc a.jpg out`],
  'a CMYK TIFF': ['tiff', 'cp cmyk.tif out'],
  'a CMYK TIFF in tiles and planes': ['tiff', 'tiffcp -t -w 64 -l 64 -p separate cmyk.tif out'],
  'a grey TIFF in linear light': [
    'tiff',
    `ppm2tiff gray.ppm g.tif; tificc -t1 -e -o ${PROFILES}/ps_gray.icc g.tif out`,
    GRAYS,
  ],
};

function make(command) {
  shell(`rm -f out; ${command}`);
  return readFileSync(path.join(folder, 'out'));
}

async function assertShows(upload, colors) {
  const motif = { type: 'asset', id: upload.id, backdrop: 'keep' };
  const pins = [{ at: [0.5, 0.5], size: 0.9 }];
  const job = await server.job({ motif, pins, count: 1, seed: 1 });
  const { data } = PNG.sync.read((await server.get(`${job.links.png}?width=100`)).body);
  for (const [k, color] of colors.entries()) {
    const at = 4 * (100 * (k < 2 ? 25 : 75) + (k % 2 ? 62 : 38));
    const seen = [...data.subarray(at, at + 3)];
    assert.ok(
      seen.every((level, channel) => Math.abs(level - color[channel]) <= 7),
      `${seen} is not ${color}`,
    );
  }
}

for (const [name, [format, command, colors = COLORS]] of Object.entries(FILES)) {
  test(`${name} is upright and in its true colours, alone or inside an SVG`, async () => {
    const file = make(command);
    const alone = await server.upload(file);
    assert.deepEqual([alone.format, alone.width, alone.height], [format, WIDTH, HEIGHT]);
    await assertShows(alone, colors);
    const image = `<image href="data:image/png;base64,${file.toString('base64')}"/>`;
    await assertShows(await server.upload(`<svg viewBox="0 0 96 160">${image}</svg>`), colors);
  });
}

test('a file that is cut short is refused as damaged', async () => {
  for (const name of ['a GIF', 'a lossy WebP', 'an AVIF', 'a HEIC', 'a big-endian TIFF']) {
    const file = make(FILES[name][1]);
    const body = file.subarray(0, file.length - 60);
    assertProblem(await server.request('POST', '/v1/assets', { body }), 400, 'unreadable_image');
  }
});

test('a file that claims too many pixels is refused before it is decoded', async () => {
  const gif = make(FILES['a GIF'][1]).fill(0xff, 6, 10);
  const avif = make(FILES['an AVIF'][1]);
  avif.fill(0x01, avif.indexOf('ispe') + 8, avif.indexOf('ispe') + 16);
  const tiff = make('cp a.tif out; tiffset -s 256 60000000 out');
  for (const body of [gif, avif, tiff]) {
    assertProblem(await server.request('POST', '/v1/assets', { body }), 413, 'too_many_pixels');
  }
});

test('further frames, and inks with no profile, earn a warning', async () => {
  for (const [command, words] of [
    ['img2webp a.png gray.png -o out', /only the first/],
    ['tiffcp a.tif a.tif out', /only the first/],
    [`tificc -o ${PROFILES}/default_cmyk.icc a.tif out`, /colours are a guess/],
    [`jpegtran -icc ${PROFILES}/default_cmyk.icc a.jpg >out`, /taken as sRGB/],
  ]) {
    assert.match((await server.upload(make(command))).warnings.join(), words);
  }
});

test('a TIFF in Lab colours is refused as such', async () => {
  const body = make('tificc -o "*Lab2" a.tif out');
  const reply = await server.request('POST', '/v1/assets', { body });
  assertProblem(reply, 400, 'unsupported_format', /Lab/);
});

test('a missing plug-in is named by its package', () => {
  write('no-loaders', '');
  const env = { ...process.env, GDK_PIXBUF_MODULE_FILE: path.join(folder, 'no-loaders') };
  const spec = JSON.stringify({ motif: { type: 'file', path: 'out' } });
  for (const [name, debianPackage] of [
    ['an AVIF', /libavif-gdk-pixbuf/],
    ['a HEIC', /heif-gdk-pixbuf/],
  ]) {
    make(FILES[name][1]);
    const { stderr } = spawnSync(BINARY, ['render', spec, '-o', 'x.png'], { cwd: folder, env });
    assert.match(String(stderr), debianPackage);
  }
});
