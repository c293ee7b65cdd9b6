// Times large pictures beside plain cairo and plain libjpeg-turbo, and previews of new patterns.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

import { temporaryFolder } from '../service/harness.js';
import {
  baseline,
  duration,
  figure,
  finishJob,
  median,
  megabytes,
  repeat,
  send,
  table,
  timed,
  withRuns,
  withWarmServer,
  workerPeak,
} from './measure.js';
import { DRAWING } from './placing.js';

const DISCS = { c: 1.3, N: 2, count: 5000, background: 'white' };
const HEARTS = { ...DISCS, motif: 'heart', orientation: 'random', c: 1.25, N: 4 };
const wide = (aspect) => ({
  ...DISCS,
  N: 20,
  symmetry: 'p1',
  region: { type: 'rectangle', aspect },
});

// Each is a name, a spec, a width and a height. The baseline renders only the square ones: it knows
// nothing of repeats, and cairo stops at 32,767 px.
const CASES = [
  ['png-discs', DISCS, 10_000, 10_000],
  ['png-hearts', HEARTS, 10_000, 10_000],
  ['png-poster', wide(15 / 9), 15_000, 9000],
  ['png-banner', wide(20), 40_000, 2000],
];

/** Each run renders another layout, so none comes from the cache. */
async function timeGasket(server, spec, width, format = 'png') {
  const result = await repeat(async (seed) => {
    const { links } = await finishJob(server, { ...spec, seed });
    return {
      links,
      ...(await timed(() => send(server, 'GET', `${links[format]}?width=${width}`))),
    };
  });
  const memory = workerPeak(server);
  return { ...result, memory, layout: (await send(server, 'GET', result.links.layout)).body };
}

async function compareWithCairo(gasket, width) {
  const folder = temporaryFolder();
  const [layout, ours, plain] = ['a.json', 'a.png', 'b.png'].map((name) => path.join(folder, name));
  writeFileSync(layout, gasket.layout);
  writeFileSync(ours, gasket.body);
  // Given Gasket's picture too, the baseline also reports how much the two differ. Once is enough.
  const first = await baseline('plain_cairo', layout, width, plain, ours);
  const once = (run) => (run === 1 ? first : baseline('plain_cairo', layout, width, plain));
  const cairo = await repeat(once, { minRuns: 2 });
  return [withRuns(cairo), megabytes(statSync(plain).size), first.difference.toFixed(3)];
}

export async function pictures({ isChosen }) {
  const ours = ['case', 'pixels', 'Gasket', 'file', 'worker memory'];
  const row = table('Large pictures', [...ours, 'plain cairo', 'its file', 'difference']);
  for (const [name, spec, width, height] of CASES.filter(([name]) => isChosen(name))) {
    const gasket = await withWarmServer((server) => timeGasket(server, spec, width));
    const cairo = width === height ? await compareWithCairo(gasket, width) : ['', '', ''];
    const sizes = [gasket.body.length, gasket.memory].map(megabytes);
    row(name, `${figure(width)} x ${figure(height)}`, withRuns(gasket), ...sizes, ...cairo);
  }
}

/** The baseline compresses the pixels of Gasket's PNG of the last layout. */
async function compareWithLibjpeg(server, spec, width) {
  const gasket = await timeGasket(server, spec, width, 'jpg');
  const [png, plain] = ['a.png', 'b.jpg'].map((name) => path.join(temporaryFolder(), name));
  writeFileSync(png, (await send(server, 'GET', `${gasket.links.png}?width=${width}`)).body);
  const libjpeg = await repeat(() => baseline('plain_jpeg', png, plain));
  const sizes = [gasket.body.length, gasket.memory].map(megabytes);
  const ratio = (gasket.seconds / libjpeg.seconds).toFixed(2);
  return [withRuns(gasket), ...sizes, withRuns(libjpeg), megabytes(statSync(plain).size), ratio];
}

export async function jpeg({ isChosen }) {
  const ours = ['case', 'pixels', 'Gasket', 'file', 'worker memory'];
  const row = table('JPEG', [...ours, 'libjpeg-turbo alone', 'its file', 'ratio']);
  for (const [name, spec] of [
    ['jpeg-discs', DISCS],
    ['jpeg-hearts', HEARTS],
  ].filter(([name]) => isChosen(name))) {
    const cells = await withWarmServer((server) => compareWithLibjpeg(server, spec, 10_000));
    row(name, '10,000 x 10,000', ...cells);
  }
}

function timePreview(server, spec, options) {
  const once = (seed) => send(server, 'POST', '/v1/render.png', { json: { ...spec, seed } });
  return repeat((seed) => timed(() => once(seed)), options);
}

async function presetSpecs(server) {
  const { presets } = JSON.parse((await send(server, 'GET', '/v1/catalog')).body);
  return presets.map(({ name }) => [name, { preset: name }]);
}

async function drawingSpecs(server, folder) {
  const names = folder
    ? readdirSync(folder).filter((name) => /\.(svgz?|png|jpe?g)$/i.test(name))
    : [];
  const specs = [];
  for (const file of [DRAWING.pathname, ...names.map((name) => path.join(folder, name))]) {
    const { id } = await server.upload(readFileSync(file));
    specs.push([path.basename(file), { motif: { type: 'asset', id } }]);
  }
  return specs;
}

export async function previews({ isChosen, drawings, verbose }) {
  const row = table('Previews', ['case', 'specs', 'median', 'slowest']);
  const groups = [
    ['preview-default', () => [['`{}`', {}]], { maxRuns: 21 }],
    ['preview-presets', presetSpecs, { maxRuns: 3 }],
    ['preview-drawings', (server) => drawingSpecs(server, drawings), { maxRuns: 3 }],
  ];
  for (const [name, listSpecs, options] of groups.filter(([name]) => isChosen(name))) {
    const times = await withWarmServer(async (server) => {
      const results = [];
      for (const [label, spec] of await listSpecs(server)) {
        results.push({ label, seconds: (await timePreview(server, spec, options)).seconds });
      }
      return results.sort((a, b) => b.seconds - a.seconds);
    });
    const slowest = times.slice(0, verbose ? undefined : 3);
    const named = slowest.map(({ label, seconds }) => `${label} ${duration(seconds)}`);
    row(
      name,
      times.length,
      duration(median(times.map(({ seconds }) => seconds))),
      named.join(', '),
    );
  }
}
