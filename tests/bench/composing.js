// Times a designer's commission, from the request to the finished job. It should take no longer
// than the plain search with a grid takes to place 50,000 discs.
import { uploadCommission } from '../service/commission.js';
import {
  figure,
  finishJob,
  megabytes,
  repeat,
  table,
  timed,
  withPeak,
  withRuns,
  withWarmServer,
} from './measure.js';
import { DISCS_50K, saveSample, timeReference, timeSearch } from './placing.js';

async function timeCommission(server) {
  const spec = await uploadCommission(server);
  const once = (seed) => timed(() => finishJob(server, { ...spec, seed }));
  return withPeak(server, () => repeat(once, { minRuns: 9 }));
}

export async function composing({ isChosen, limit, reference }) {
  if (!isChosen('commission')) return;
  const gasket = await withWarmServer(timeCommission);
  const sample = await withWarmServer((server) => saveSample(server, DISCS_50K));
  const cells = {
    case: 'commission',
    motifs: figure(gasket.result.count),
    cover: figure(gasket.result.cover),
    Gasket: withRuns(gasket),
    'worker memory': megabytes(gasket.memory),
    'discs-50k with a grid': await timeSearch('grid', DISCS_50K, sample, limit),
  };
  if (reference) cells['discs-50k by the reference'] = await timeReference(reference, DISCS_50K);
  table('Composing', Object.keys(cells))(...Object.values(cells));
}
