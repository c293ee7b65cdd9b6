// Prints the table in docs/engine.md: for each motif, what `auto` picks, and the largest c at which
// most seeds finish with the same N. The search counts its effort in samples and not in seconds,
// so any machine prints the same.
//
//     node tests/bench/limits.js [MOTIF...]
import { availableParallelism } from 'node:os';

import { RELEASE_BINARY } from '../service/harness.js';
import { execute } from './measure.js';

const MOTIFS =
  `circle square rectangle triangle rhombus polygon ell star heart arrow ring eye pepper
  flower leaf monarch`.split(/\s+/);
const COUNT = 2000;
const SEEDS = 5;
/** Between the values of c that are tried. */
const STEP = 0.02;

/** The region of the finished layout, with its c and N; or null if the search halts. */
async function place(spec) {
  const args = ['render', JSON.stringify(spec), '--format', 'json', '-o', '-'];
  try {
    const { stdout } = await execute(RELEASE_BINARY, args, { maxBuffer: 1 << 26 });
    return JSON.parse(stdout).regions[0];
  } catch (error) {
    if (/halted/.test(error.stderr)) return null;
    throw error;
  }
}

/** Tries seeds until more than half of SEEDS have finished, or more than half have halted. */
async function mostSeedsFinish(spec) {
  const tally = { finished: 0, halted: 0 };
  for (let seed = 1; Math.max(tally.finished, tally.halted) < SEEDS / 2; seed++) {
    if (await place({ ...spec, count: COUNT, seed })) tally.finished++;
    else tally.halted++;
  }
  return tally.finished > tally.halted;
}

/**
 * Three cells of the table: auto's c and N, and the largest c that works, found in steps from it.
 */
async function measure(motif, orientation) {
  const { c, N } = await place({ motif, orientation, seed: 1 });
  const above = (steps) => Number((c + steps * STEP).toFixed(3));
  const works = (steps) => mostSeedsFinish({ motif, orientation, c: above(steps), N });
  let steps = 2;
  if (await works(steps)) {
    while (await works(steps + 1)) steps++;
  } else {
    do steps--;
    while (!(await works(steps)));
  }
  return `${c} | ${N} | ${above(steps)}`;
}

const pending = process.argv.length > 2 ? process.argv.slice(2) : MOTIFS;
async function work() {
  while (pending.length > 0) {
    const motif = pending.shift();
    const cells = [await measure(motif, 'fixed'), await measure(motif, 'random')];
    console.log(`| \`${motif}\` | ${cells.join(' | ')} |`);
  }
}
await Promise.all(Array.from({ length: availableParallelism() }, work));
