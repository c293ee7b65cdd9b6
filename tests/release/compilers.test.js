// Layouts must be the same whatever compiled the engine. `make test` builds layout_hash.c four
// ways, under build/COMPILER-LEVEL, and this compares the hashes that they print.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';

import { commission, DRAWINGS } from '../service/commission.js';

const BUILDS = ['gcc-O0', 'gcc-O3', 'clang-O0', 'clang-O3'];
const GROUPS = 'p1 p2 pm pg cm pmm pmg pgg cmm p4 p4m p4g p3 p3m1 p31m p6 p6m'.split(' ');
const SHAPES =
  `square rectangle triangle rhombus ell star heart arrow ring eye yin-yang pepper flower
  leaf smiley peace monarch`.split(/\s+/);
const EASY = { c: 1.15, N: 6, count: 60, seed: 7 };

const KINDS = {
  discs: [
    { c: 1.3, N: 2, count: 20_000 },
    { region: 'circle', c: 1.48, N: 2.5, count: 231 },
    { gap: 0.2, seed: 'a string' },
  ],
  'each group, with a motif of its own': GROUPS.map((symmetry, k) => ({
    symmetry,
    motif: SHAPES[k],
    orientation: 'random',
    mirrors: ['center', 'avoid', 'cross'][k % 3],
  })),
  'offset repeats': ['half-drop', 'half-brick'].map((repeat) => ({ symmetry: 'p1', repeat })),
  orientations: [
    { type: 'fixed', angle: 17 },
    { type: 'cycle', angles: [0, 120, 240] },
    'radial',
    'flow',
  ].map((orientation) => ({ motif: 'heart', orientation })),
  'curves, text and uploads': [
    { type: 'fourier', cos: [1, 0, 0.2], sin: [0, 0.1] },
    { type: 'path', d: 'M0 0C9 -6 14 3 10 9A5 4 30 0 1 0 8Q3 4 0 0z' },
    { type: 'text', text: 'Ab' },
    { type: 'file', path: 'tests/bench/fixtures/ginkgo.svg' },
  ].map((motif) => ({ motif, gap: 0.05 })),
  'shaped regions': [{ region: 'heart', motif: ['star', 'circle'] }, { region: 'ring' }],
  'other forms of the area rule': [
    { c: undefined, first_area: 0.03 },
    { lead_areas: [0.1, 0.05] },
    { count: undefined, fill: 0.4 },
    { count: undefined, min_size: 0.2 },
  ],
  densities: [{ density: 'linear' }, { density: 'radial' }],
  'composed prints': [
    {
      ...commission(DRAWINGS.map((path) => ({ type: 'file', path }))),
      c: 'auto',
      N: 'auto',
      count: 12,
    },
    { motif: 'ell', arrange: 'even', orientation: 'random', flip: true, count: 20 },
    { motif: ['square', 'ell'], symmetry: 'p6m', spacing: 0.005, arrange: 'even', count: 12 },
    {
      motif: 'arrow',
      orientation: 'flow',
      edge: 'cross',
      count: 20,
      pins: [{ at: [0.2, 0.2], size: 0.3, angle: 20 }],
      keep_out: [{ type: 'text', text: 'Ab', box: [0.4, 0.4, 0.4, 0.2], color: 'navy' }],
    },
  ],
  auto: [
    { c: 'auto', N: 'auto' },
    { c: 'auto', N: 'auto', motif: 'flower', symmetry: 'p6' },
  ],
};

function hashes(build, specs) {
  const input = specs.map((spec) => `${JSON.stringify({ ...EASY, ...spec })}\n`).join('');
  return execFileSync(`build/${build}/layout_hash`, { input, encoding: 'utf8' }).trim().split('\n');
}

for (const [kind, specs] of Object.entries(KINDS)) {
  test(`gcc and clang at -O0 and -O3 give the same layouts: ${kind}`, () => {
    const first = hashes(BUILDS[0], specs);
    for (const hash of first) assert.match(hash, /^[0-9a-f]{64}$/);
    assert.equal(new Set(first).size, specs.length);
    for (const build of BUILDS.slice(1)) {
      const other = hashes(build, specs);
      const differing = specs.filter((_, k) => other[k] !== first[k]);
      assert.deepEqual(differing, [], `${build} differs from ${BUILDS[0]}`);
    }
  });
}
