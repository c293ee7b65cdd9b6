// Controls for physical lengths, which are held in inches and shown in the visitor's unit.

import { PER_INCH, unit } from '../design/scale.js';
import { choices } from './choices.js';
import { amountInput, field } from './field.js';

/** @import { Child } from '../lib/dom.js' */
/** @import { Signal } from '../lib/signal.js' */

/**
 * @param {string} label
 * @param {Signal<number>} inches
 * @param {Child[]} beside
 */
export function lengthField(label, inches, ...beside) {
  const input = amountInput({
    get: () => inches.get() * PER_INCH[unit.get()],
    set: (value) => inches.set(value / PER_INCH[unit.get()]),
  });
  return field({ label }, input, ...beside);
}

export function unitChoice() {
  const options = /** @type {const} */ (['in', 'cm']).map((value) => ({ value, label: value }));
  return choices({ label: 'Unit', className: 'segments', options, ...unit });
}
