// Times placing, from the request to the finished job. The baselines are the papers' own search,
// which scans every motif for an overlap, and the same search with a grid.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

import { temporaryFolder } from '../service/harness.js';
import {
  baseline,
  duration,
  execute,
  figure,
  finishJob,
  megabytes,
  repeat,
  send,
  table,
  timed,
  withPeak,
  withRuns,
  withWarmServer,
} from './measure.js';

export const DRAWING = new URL('fixtures/ginkgo.svg', import.meta.url);

export const DISCS_50K = { c: 1.3, N: 2, count: 50_000 };
const HEARTS = { motif: 'heart', orientation: 'random', c: 1.25, N: 4 };
const ALL_BASELINES = ['scan', 'grid'];

// Each is a name, the baselines to run, and a spec.
// Where a baseline is left out, a smaller case shows how far behind it already is.
const CASES = [
  ['discs-5k', ALL_BASELINES, { c: 1.3, N: 2, count: 5000 }],
  ['discs-50k', ALL_BASELINES, DISCS_50K],
  ['discs-dense', ['grid'], { c: 1.48, N: 2.5, count: 5000 }],
  ['discs-100k', ['grid'], { c: 1.3, N: 1, count: 100_000 }],
  ['discs-1m', [], { c: 1.3, N: 1, count: 1_000_000 }],
  ['hearts-2k', ALL_BASELINES, { ...HEARTS, count: 2000 }],
  ['hearts-20k', ['grid'], { ...HEARTS, count: 20_000 }],
  ['text', ALL_BASELINES, { motif: { type: 'text', text: 'MATH' }, c: 1.126, N: 2, count: 400 }],
  ['drawing', ALL_BASELINES, { motif: DRAWING, orientation: 'random', c: 1.2, N: 4, count: 2000 }],
  ['p6m', ALL_BASELINES, { ...HEARTS, symmetry: 'p6m', mirrors: 'avoid', N: 6, count: 500 }],
];

async function resolveMotif(server, spec) {
  if (spec.motif !== DRAWING) return spec;
  const { id } = await server.upload(readFileSync(DRAWING));
  return { ...spec, motif: { type: 'asset', id } };
}

/** Saves a layout of one motif, which gives the baselines the shapes. Resolves to its file. */
export async function saveSample(server, spec) {
  const sample = path.join(temporaryFolder(), 'layout.json');
  const first = await finishJob(server, { ...spec, count: 1, seed: 1 });
  writeFileSync(sample, (await send(server, 'GET', first.links.layout)).body);
  return sample;
}

/** Gasket's time and memory, with the `sample` for the baselines. */
async function timeGasket(server, caseSpec) {
  const spec = await resolveMotif(server, caseSpec);
  const sample = await saveSample(server, spec);
  const once = (seed) => timed(() => finishJob(server, { ...spec, seed }));
  return { ...(await withPeak(server, () => repeat(once))), sample };
}

export async function timeSearch(method, { orientation = 'fixed', count }, sample, limit) {
  const once = (seed) => baseline('plain_search', method, orientation, sample, count, seed, limit);
  const result = await repeat(once, { minRuns: 1 });
  return result.seconds < limit
    ? withRuns(result)
    : `over ${duration(limit)}: ${figure(result.placed)} placed`;
}

export async function timeReference(command, { motif, c, N, count }) {
  if (motif) return '';
  const once = (seed) =>
    timed(() => execute('sh', ['-c', `${command} ${c} ${N} ${count} ${seed}`]));
  return withRuns(await repeat(once, { minRuns: 1, budget: 4 }));
}

export async function placing({ isChosen, limit, reference }) {
  const columns = [
    'case',
    'motifs',
    'c, N',
    'Gasket',
    'worker memory',
    'plain search',
    'with a grid',
  ];
  const row = table('Placing', reference ? [...columns, 'reference'] : columns);
  for (const [name, methods, spec] of CASES.filter(([name]) => isChosen(name))) {
    const { sample, ...gasket } = await withWarmServer((server) => timeGasket(server, spec));
    const others = [];
    for (const method of ALL_BASELINES) {
      others.push(methods.includes(method) ? await timeSearch(method, spec, sample, limit) : '');
    }
    if (reference) others.push(await timeReference(reference, spec));
    const rule = `${spec.c}, ${spec.N}`;
    row(name, figure(spec.count), rule, withRuns(gasket), megabytes(gasket.memory), ...others);
  }
}
