// The pattern's physical size, and the unit of length that the visitor prefers. The rulers and the
// export dialog share them.

import { persistentSignal } from '../lib/storage.js';
import { signal } from '../lib/signal.js';

/** @typedef {"in" | "cm"} Unit */

/** @type {Record<Unit, number>} */
export const PER_INCH = { in: 1, cm: 2.54 };

const chosenUnit = persistentSignal('unit');

/** @type {import("../lib/signal.js").Signal<Unit>} */
export const unit = {
  get: () => (chosenUnit.get() === 'cm' ? 'cm' : 'in'),
  set: chosenUnit.set,
};

/** The width of one repeat. */
export const repeatInches = signal(12);

/** The screen's diagonal in inches, or ''. A browser cannot measure it, so the visitor types it. */
export const screenDiagonal = persistentSignal('screen');

/** CSS pixels to a real inch. Without the screen's diagonal, this is the nominal 96. */
export function pixelsPerInch() {
  const diagonal = Number(screenDiagonal.get());
  return diagonal > 0 ? Math.hypot(screen.width, screen.height) / diagonal : 96;
}
