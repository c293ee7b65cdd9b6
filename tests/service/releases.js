// Stores as a release left them, which every later release must open. Before a release that stores
// anything differently, add its own: node tests/service/releases.js 1.1
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';

import { PNG } from 'pngjs';

import { ROOT, SMALL_SPEC, SMALL_SVG, temporaryFolder, withServer } from './harness.js';
import { startPostgres } from './postgres.js';

export const RELEASES = path.join(ROOT, 'tests/service/fixtures/releases');
export const KEY = 'a-key-that-only-tests-know';
export const REPEATED = { headers: { 'idempotency-key': 'order-7' } };

/** Each makes an empty store: `options` for startServer, `dump`, `restore` and `close`. */
export const STORES = {
  'sqlite.db': () => {
    const data = temporaryFolder();
    const file = path.join(data, 'gasket.db');
    return {
      options: { data, key: KEY },
      dump: () => gzipSync(readFileSync(file)),
      restore: (bytes) => writeFileSync(file, gunzipSync(bytes)),
      close() {},
    };
  },
  'postgres.sql': async () => {
    const postgres = await startPostgres();
    const client = (name, args, input) => execFileSync(name, [...args, postgres.url], { input });
    return {
      options: { args: postgres.args, key: KEY },
      // Lines that start with a backslash and a word are for the newest psql only.
      dump: () => gzipSync(String(client('pg_dump', ['--no-owner'])).replace(/^\\\w.*$/gm, '')),
      restore: (bytes) => client('psql', ['-Xq', '--set=ON_ERROR_STOP=1'], gunzipSync(bytes)),
      close: () => postgres.stop(),
    };
  },
};

/** Of the geometry alone, since layout.json may gain fields. */
export async function geometryHash(server, job) {
  const { tile, shapes, placements } = (await server.get(job.links.layout)).json;
  const outlines = shapes.map((shape) => shape.circle ?? shape.rings);
  const motifs = placements.map(({ i, shape, matrix }) => [i, shape, matrix]);
  const text = JSON.stringify([tile.width, tile.height, outlines, motifs]);
  return createHash('sha256').update(text).digest('hex');
}

/** What a composed print adds to its geometry, with a small picture of it as a PNG in base64. */
export async function describePrint(server, job) {
  const { tile, regions, keep_out, placements } = (await server.get(job.links.layout)).json;
  return {
    mm: tile.mm,
    shares: regions[0].lead_areas,
    keep_out,
    roles: placements.map(({ role }) => role),
    pinned: placements.filter(({ pinned }) => pinned).map(({ i }) => i),
    picture: (await server.get(`${job.links.png}&width=64`)).body.toString('base64'),
  };
}

/** It has flips, roles, pins, and a keep-out of each kind. */
const composedSpec = (drawing) => ({
  size: '5in',
  spacing: '2mm',
  arrange: 'even',
  orientation: { type: 'random', range: 30 },
  flip: true,
  count: 8,
  gap: 0.02,
  motif: [
    { type: 'ell', role: 'hero', color: 'tomato' },
    { type: 'asset', id: drawing.id, color: 'teal' },
    { type: 'circle', role: 'filler', count: 4, color: 'gold' },
  ],
  pins: [
    { at: [0.25, 0.75], size: '1.5in', angle: 20, flip: true },
    { motif: 1, at: [0.8, 0.8], size: 0.2 },
  ],
  keep_out: [
    { box: [0, 0, 0.2, 0.1] },
    { type: 'text', text: 'L', box: [0.4, 0.2, 0.3, 0.3], color: 'navy' },
  ],
  background: 'white',
  seed: 1,
});

/** Two squares, and a stray pixel far from both. */
function dustyBitmap() {
  const png = new PNG({ width: 600, height: 300 });
  const square = new PNG({ width: 100, height: 100 });
  square.data.fill(Buffer.from([200, 60, 40, 255]));
  PNG.bitblt(square, png, 0, 0, 100, 100, 0, 0);
  PNG.bitblt(square, png, 0, 0, 100, 100, 200, 0);
  PNG.bitblt(square, png, 0, 0, 1, 1, 599, 299);
  return PNG.sync.write(png);
}

async function runJobs(server) {
  const plain = await server.job(SMALL_SPEC, REPEATED);
  const bitmap = await server.upload((await server.get(`${plain.links.png}&width=16`)).body);
  const drawing = await server.upload(SMALL_SVG);
  const dusty = await server.upload(dustyBitmap());
  const art = [drawing, bitmap].map(({ id }) => ({ type: 'asset', id }));
  const few = { c: 1.15, N: 8, count: 6, seed: 1 };
  const jobs = [plain];
  for (const spec of [
    { ...few, motif: art, color: { type: 'image', id: bitmap.id } },
    { ...few, motif: { type: 'text', text: 'I' }, region: ['star', 'triangle'] },
    { ...few, motif: { type: 'square', decoration: 'eye' }, symmetry: 'p4g', gap: 0.1 },
    { ...few, motif: 'ell', flip: true, symmetry: 'cmm' },
    { ...few, motif: { type: 'asset', id: dusty.id, split: true } },
    { ...few, motif: { type: 'asset', id: dusty.id, specks: 'keep' } },
    { ...few, motif: { type: 'text', text: 'I🌸' } },
    { c: 1.8, N: 2, count: 500, seed: 1 },
  ]) {
    jobs.push(await server.ended((await server.submit(spec)).id));
  }
  const composed = await server.job(composedSpec(drawing));
  const prints = { [composed.id]: await describePrint(server, composed) };
  jobs.push(composed);
  const hashes = {};
  for (const job of jobs.filter(({ status }) => status === 'succeeded')) {
    hashes[job.id] = await geometryHash(server, job);
  }
  return { jobs, hashes, prints, uploads: [drawing, bitmap, dusty] };
}

/** Leaves one job canceled, and one waiting that is the twin of the first. */
async function leaveJobs(server, contents) {
  const { id } = await server.submit(SMALL_SPEC);
  contents.jobs.push((await server.post(`/v1/jobs/${id}/cancel`)).json);
  return { ...contents, waiting: (await server.submit(SMALL_SPEC)).id };
}

async function record(release) {
  const folder = path.join(RELEASES, release);
  mkdirSync(folder, { recursive: true });
  for (const [name, create] of Object.entries(STORES)) {
    const store = await create();
    const ran = await withServer(store.options, runJobs);
    const contents = await withServer({ ...store.options, workers: 0 }, (it) => leaveJobs(it, ran));
    writeFileSync(path.join(folder, `${name}.gz`), store.dump());
    writeFileSync(path.join(folder, `${name}.json`), `${JSON.stringify(contents)}\n`);
    await store.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await record(process.argv[2]);
