// The pattern's physical size, and the unit of length that the visitor prefers. The rulers and the
// export dialog share them.

import { persistentSignal } from '../lib/storage.js';
import { signal, watch } from '../lib/signal.js';
import { picture } from './preview.js';
import { MM_PER_UNIT } from './print.js';

/** @typedef {"in" | "cm"} Unit */

/** @type {Record<Unit, number>} */
export const PER_INCH = { in: 1, cm: 2.54 };

const chosenUnit = persistentSignal('unit');

/** @type {import("../lib/signal.js").Signal<Unit>} */
export const unit = {
  get: () => (chosenUnit.get() === 'cm' ? 'cm' : 'in'),
  set: chosenUnit.set,
};

const DEFAULT_REPEAT_INCHES = 12;

/** The width of one repeat. */
export const repeatInches = signal(DEFAULT_REPEAT_INCHES);

/** Takes the width of a repeat from each design that has a `size`. The visitor can then change it. */
export function followDesignSize() {
  watch(
    () => picture.get()?.job.result.tile.mm,
    (mm) => repeatInches.set(mm ? Number((mm / MM_PER_UNIT.in).toFixed(6)) : DEFAULT_REPEAT_INCHES),
  );
}

/** The screen's diagonal in inches, or ''. A browser cannot measure it, so the visitor types it. */
export const screenDiagonal = persistentSignal('screen');

/** CSS pixels to a real inch. Without the screen's diagonal, this is the nominal 96. */
export function pixelsPerInch() {
  const diagonal = Number(screenDiagonal.get());
  return diagonal > 0 ? Math.hypot(screen.width, screen.height) / diagonal : 96;
}
