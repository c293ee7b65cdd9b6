// The export plan: the settings of the Export dialog, the presets for some printers, and the
// picture options that the settings translate to.

import { PER_INCH, repeatInches, unit } from '../design/scale.js';
import { signal } from '../lib/signal.js';

/** @import { Format, PictureOptions } from '../api/types.js' */
/** @import { Plane } from '../stage/plane.js' */

/**
 * @typedef {object} Plan
 * @property {Format} format
 * @property {'pixels' | 'tile' | 'sheet'} sizing one tile in pixels or on paper, or a filled sheet
 * @property {number} pixels
 * @property {number} width of a sheet, in inches
 * @property {number} height
 * @property {number} dpi
 * @property {boolean} seamless
 * @property {boolean} indexed
 */

/** @typedef {{ label: string, note: string, plan: Partial<Plan>, tileInches?: number }} Printer */

/** @type {Plan} */
const DEFAULT_PLAN = {
  format: 'png',
  sizing: 'tile',
  pixels: 2048,
  width: 18,
  height: 24,
  dpi: 150,
  seamless: false,
  indexed: false,
};

/** @type {Record<string, Printer>} */
export const PRINTERS = {
  screen: { label: 'Screen', note: 'One tile, 2,048 px', plan: { sizing: 'pixels' } },
  fabric: { label: 'Spoonflower fabric', note: 'One tile, 150 DPI', plan: {} },
  wallpaper: {
    label: 'Spoonflower wallpaper',
    note: '24 in wide, 150 DPI',
    plan: {},
    tileInches: 24,
  },
  printful: {
    label: 'Printful poster',
    note: '18 × 24 in, 300 DPI',
    plan: { sizing: 'sheet', dpi: 300 },
  },
  society6: {
    label: 'Society6',
    note: '15,000 × 9,000 px',
    plan: { sizing: 'sheet', width: 50, height: 30, dpi: 300 },
  },
  mill: {
    label: 'Textile mill',
    note: 'Indexed TIFF, 300 DPI',
    plan: { format: 'tif', dpi: 300, indexed: true },
  },
};

const chosen = signal('fabric');
export const plan = signal(DEFAULT_PLAN);

/** The name of the preset that the plan still follows, if any. */
export function printer() {
  const presetInches = PRINTERS[chosen.get()]?.tileInches;
  return !presetInches || presetInches === repeatInches.get() ? chosen.get() : '';
}

/** @param {string} name */
export function choosePrinter(name) {
  const { plan: overrides, tileInches } = PRINTERS[name];
  plan.set({ ...DEFAULT_PLAN, ...overrides });
  if (tileInches) repeatInches.set(tileInches);
  chosen.set(name);
}

/**
 * One setting of the plan. Changing it leaves the printer's preset.
 * @template {keyof Plan} Name
 * @param {Name} name
 * @returns {import('../lib/signal.js').Signal<Plan[Name]>}
 */
export function setting(name) {
  return {
    get: () => plan.get()[name],
    set(value) {
      plan.set({ ...plan.get(), [name]: value });
      chosen.set('');
    },
  };
}

/** @param {Format} format */
export const isBitmap = (format) => format === 'png' || format === 'tif';

/**
 * A length as a picture option, in the visitor's unit: "24in".
 * @param {number} inches
 */
const lengthOf = (inches) => `${Number((inches * PER_INCH[unit.get()]).toFixed(4))}${unit.get()}`;

/**
 * @param {Plane} plane
 * @returns {PictureOptions}
 */
export function pictureOptions({ repeats }) {
  const { format, sizing, pixels, width, height, dpi, seamless, indexed } = plan.get();
  if (format === 'layout') return {};
  const tile = lengthOf(repeatInches.get());
  /** @type {Record<Plan['sizing'], PictureOptions>} */
  const sizes = {
    pixels: { width: String(Math.round(pixels)) },
    tile: { width: tile, dpi: String(dpi) },
    sheet: { width: lengthOf(width), height: lengthOf(height), dpi: String(dpi) },
  };
  const options = sizes[sizing];
  // With a width alone, a design that has a `size` would be cut or repeated, and not scaled.
  if (sizing === 'tile' && repeats) options.tiles = '1';
  if (sizing === 'sheet' && repeats) {
    options.tile_width = tile;
    if (seamless) options.seamless = 'true';
  }
  if (indexed && isBitmap(format)) options.indexed = 'true';
  return options;
}

/**
 * The size of the picture, and of a tile in it, in inches; and its pixels to the inch.
 * @param {Plane} plane
 */
export function exportSize(plane) {
  const { sizing, pixels, width, height, dpi } = plan.get();
  const tile = sizing === 'pixels' ? pixels / dpi : repeatInches.get();
  if (sizing !== 'sheet') return { width: tile, height: tile * plane.height, tile, dpi };
  return {
    width,
    height,
    tile: plane.repeats ? tile : Math.min(width, height / plane.height),
    dpi,
  };
}
