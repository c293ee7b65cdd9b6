// How large the pattern is in the world. The ruler and the export share it.

import { remembered } from '../lib/storage.js';
import { signal } from '../lib/signal.js';

/** @typedef {"in" | "cm"} Unit */

/** @type {Record<Unit, number>} */
export const PER_INCH = { in: 1, cm: 2.54 };

const chosenUnit = remembered('unit');

/** @type {import("../lib/signal.js").Signal<Unit>} */
export const unit = {
  get: () => (chosenUnit.get() === 'cm' ? 'cm' : 'in'),
  set: chosenUnit.set,
};

/** The width of one repeat. */
export const repeatInches = signal(12);

/** A browser cannot tell how large its screen is, so the visitor may: the diagonal in inches. */
export const screenDiagonal = remembered('screen');

/** In CSS pixels, which are meant to be 96 to the inch. */
export function pixelsPerInch() {
  const diagonal = Number(screenDiagonal.get());
  return diagonal > 0 ? Math.hypot(screen.width, screen.height) / diagonal : 96;
}
