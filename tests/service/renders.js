// Helpers for tests that make pictures with `gasket render`, read them with other programs, and
// compare their pixels.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

import { PNG } from 'pngjs';

import { run, temporaryFolder } from './harness.js';

/** Renders a spec in each format. Resolves to the files' paths, by extension. */
export async function render(spec, formats, options = {}, runOptions = {}) {
  const folder = temporaryFolder();
  const files = Object.fromEntries(
    formats.map((extension) => [extension, path.join(folder, `tile.${extension}`)]),
  );
  const outputs = Object.values(files).flatMap((file) => ['-o', file]);
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  const { status, stderr } = await run(
    ['render', JSON.stringify(spec), ...outputs, ...flags],
    runOptions,
  );
  assert.equal(status, 0, stderr);
  return files;
}

/** Runs a tool, which must succeed without a warning. Resolves to what it prints. */
export async function tool(command, ...args) {
  const { stdout, stderr } = await promisify(execFile)(command, args.map(String), {
    encoding: 'buffer',
    maxBuffer: 1 << 28,
  });
  assert.equal(String(stderr), '');
  return stdout;
}

export const decode = (bytes) => PNG.sync.read(bytes);
export const readPng = (file) => decode(readFileSync(file));

/** The width and height in a PNG's header. */
export const pngSize = (bytes) => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];

/** The mean difference of a channel, and the share of all channels that are far apart. */
export function difference(first, second) {
  assert.deepEqual([first.width, first.height], [second.width, second.height]);
  let [sum, far] = [0, 0];
  for (let i = 0; i < first.data.length; i++) {
    const apart = Math.abs(first.data[i] - second.data[i]);
    sum += apart;
    if (apart > 100) far++;
  }
  return { mean: sum / first.data.length, far: far / first.data.length };
}

/** Asserts that both measures of the difference between two pictures are within `max`. */
export function assertAlike(first, second, max = { mean: 1.5, far: 0.0005 }) {
  const found = difference(first, second);
  assert.ok(found.mean <= max.mean && found.far <= max.far, JSON.stringify(found));
}

/** How many pixels are anything but opaque black. */
export function countUnblack({ data }) {
  let count = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (data.readUInt32BE(i) !== 0xff) count++;
  }
  return count;
}

/** Pairs of a spec and options: black motifs on black, in which any seam is a lighter line. */
export const BLACK_ON_BLACK = [
  [{ symmetry: 'p6' }, { width: 301 }],
  [{ symmetry: 'p4m' }, { width: 400, tiles: '3x2' }],
  [
    { symmetry: 'p1', repeat: 'half-drop' },
    { width: 500, height: 300, 'tile-width': 133 },
  ],
  [
    { symmetry: 'p1', repeat: 'half-brick' },
    { width: 500, height: 400, 'tile-width': 17 },
  ],
].map(([tiling, options]) => [
  {
    ...tiling,
    motif: 'heart',
    c: 1.2,
    N: 2,
    count: 20,
    seed: 1,
    color: '#000',
    background: '#000',
  },
  options,
]);

/** A spec with so many motifs that its files are large. */
export const CROWD = { motif: ['triangle', 'circle'], c: 1.2, N: 2, count: 100_000, seed: 1 };

/** A CMYK output profile, which comes with Ghostscript. */
export const PRESS_PROFILE = '/usr/share/color/icc/ghostscript/default_cmyk.icc';
