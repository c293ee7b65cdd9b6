// Reads and changes the design's colours. A spec's `color` may be a colour, a list, a palette's
// name or a scheme, and this module presents each of those as a scheme with a palette.

import { catalog, findByName } from './catalog.js';
import { change, design } from './design.js';
import { choiceOf, choicesOf, isObject, nameOf, shortChoice } from './spec.js';

/** @import { Choice } from '../api/types.js' */

/** @returns {Choice} */
export function scheme() {
  const { color } = design();
  const isScheme = color === undefined || isObject(color) || findByName(catalog.schemes, color);
  return isScheme ? choiceOf(color, 'original') : { type: 'cycle', palette: color };
}

/**
 * The change that gives the design another scheme. A scheme leaves a motif's own `color` alone, so a
 * print that has such motifs is recoloured from the palette, part by part.
 * @param {Choice} next
 */
export function colorChange(next) {
  const { motif, recolor } = design();
  const color = shortChoice(next);
  const hasOwnColors = choicesOf(motif, 'circle').some((each) => 'color' in each);
  if (next.type === 'original') return { color, recolor: isByPalette() ? undefined : recolor };
  return { color, recolor: recolor ?? (hasOwnColors ? 'palette' : undefined) };
}

const isByPalette = () => nameOf(design().recolor) === 'palette';

/**
 * @param {Choice} next
 * @param {string} [gesture]
 */
export function setScheme(next, gesture) {
  change(colorChange(next), gesture);
}

/** The palette in use, if it is one of the catalog's. */
export function namedPalette() {
  return findByName(catalog.palettes, scheme().palette ?? catalog.palettes[0].name);
}

/** @returns {string[]} */
export function paletteColors() {
  const { palette } = scheme();
  if (Array.isArray(palette)) return palette.map(String);
  // Split at the commas that are not inside brackets, as those of rgb(1, 2, 3) are.
  return namedPalette()?.colors ?? String(palette).split(/,(?![^(]*\))/);
}

/**
 * The design's scheme with another palette. The scheme `original` shows the art's own colours and
 * would hide the change, so it becomes `cycle`.
 * @param {string | string[]} palette
 * @returns {Choice}
 */
export function recolored(palette) {
  const { type, ...rest } = scheme();
  return { type: type === 'original' ? 'cycle' : type, ...rest, palette };
}

/** The browser parses a colour when it paints a pixel of it here. */
const scratchContext = document
  .createElement('canvas')
  .getContext('2d', { willReadFrequently: true });

/**
 * Any CSS colour as #rrggbb, which is all that a colour input takes.
 * @param {string} color
 */
export function hexOf(color) {
  if (!scratchContext) return '#000000';
  scratchContext.clearRect(0, 0, 1, 1);
  scratchContext.fillStyle = '#000'; // This stays if the next line's colour is not valid.
  // A spec may leave the # out of a hex colour.
  scratchContext.fillStyle = nameOf(color).replace(/^(?=[\da-f]{3,8}$)/, '#');
  scratchContext.fillRect(0, 0, 1, 1);
  const [red, green, blue] = scratchContext.getImageData(0, 0, 1, 1).data;
  return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
}
