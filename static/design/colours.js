// A spec's `color` may be a colour, a list, a palette's name or a scheme. All read as a scheme.

import { catalog, named } from './catalog.js';
import { change, design } from './design.js';
import { choiceOf, isObject, nameOf, shortChoice } from './spec.js';

/** @import { Choice } from '../api/types.js' */

/** @returns {Choice} */
export function scheme() {
  const { color } = design();
  const isScheme = color === undefined || isObject(color) || named(catalog.schemes, color);
  return isScheme ? choiceOf(color, 'original') : { type: 'cycle', palette: color };
}

/**
 * @param {Choice} next
 * @param {string} [gesture]
 */
export function setScheme(next, gesture) {
  change({ color: shortChoice(next) }, gesture);
}

/** The palette in use, if it is one of the catalog's. */
export function namedPalette() {
  return named(catalog.palettes, scheme().palette ?? catalog.palettes[0].name);
}

/** @returns {string[]} */
export function paletteColours() {
  const { palette } = scheme();
  if (Array.isArray(palette)) return palette.map(String);
  return namedPalette()?.colors ?? String(palette).split(/,(?![^(]*\))/);
}

/**
 * The scheme with other colours. Art that shows its own would not change, so it stops doing that.
 * @param {string | string[]} palette
 * @returns {Choice}
 */
export function recoloured(palette) {
  const { type, ...rest } = scheme();
  return { type: type === 'original' ? 'cycle' : type, ...rest, palette };
}

const probe = document.createElement('canvas').getContext('2d', { willReadFrequently: true });

/**
 * Any CSS colour as #rrggbb, which is all that a colour input takes.
 * @param {string} colour
 */
export function hexOf(colour) {
  if (!probe) return '#000000';
  probe.clearRect(0, 0, 1, 1);
  probe.fillStyle = '#000';
  probe.fillStyle = nameOf(colour).replace(/^(?=[\da-f]{3,8}$)/, '#');
  probe.fillRect(0, 0, 1, 1);
  const [red, green, blue] = probe.getImageData(0, 0, 1, 1).data;
  return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
}
