// A nursery fabric as a designer would order it, made of five drawings. The tests and the benchmark
// share it.
import { readFileSync } from 'node:fs';
import path from 'node:path';

import { ROOT } from './harness.js';

/** The files of three heroes and two secondaries. */
export const DRAWINGS = ['owl', 'snail', 'balloon', 'fern', 'ginkgo'].map((name) =>
  path.join(ROOT, `tests/bench/fixtures/${name}.svg`),
);

/** The spec, given a shape for each of the drawings. It has no seed. */
export function commission(shapes) {
  return {
    size: '12in',
    symmetry: 'p1',
    repeat: 'half-drop',
    spacing: '3mm',
    min_size: '4mm',
    arrange: 'even',
    orientation: { type: 'random', range: 30 },
    flip: true,
    motif: [
      ...shapes.map((shape, k) => ({ ...shape, role: k < 3 ? 'hero' : 'secondary' })),
      { type: 'circle', role: 'filler', max_size: '6mm', color: 'gold' },
    ],
  };
}

/** Uploads the drawings, and returns the spec that names them. */
export async function uploadCommission(server) {
  const shapes = [];
  for (const file of DRAWINGS) {
    shapes.push({ type: 'asset', id: (await server.upload(readFileSync(file))).id });
  }
  return commission(shapes);
}
