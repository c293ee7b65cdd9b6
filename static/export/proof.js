// A small picture of the file that the plan will make, and its size in words.

import { picture } from '../design/preview.js';
import { PER_INCH, unit } from '../design/scale.js';
import { h } from '../lib/dom.js';
import { formatNumber } from '../lib/format.js';
import { effect } from '../lib/signal.js';
import { paintTiles } from '../stage/paint.js';
import { planeOf } from '../stage/plane.js';
import { isBitmap, measures, plan } from './plan.js';

/** @import { Picture } from '../design/preview.js' */

const SIDE = 560;
/** Tiles smaller than this many pixels would take long to lay, and show nothing. */
const LEAST_TILE = 8;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} shown
 */
function paint(canvas, { job, bitmap }) {
  const plane = planeOf(job);
  const { width, height, tile } = measures(plane);
  const perInch = SIDE / Math.max(width, height);
  canvas.width = Math.max(1, Math.round(width * perInch));
  canvas.height = Math.max(1, Math.round(height * perInch));
  const scale = Math.max(LEAST_TILE, tile * perInch);
  const [right, bottom] = [canvas.width / scale, canvas.height / scale];
  const [left, top] = plane.repeats ? [0, 0] : [(1 - right) / 2, (plane.height - bottom) / 2];
  /** @type {import('../stage/view.js').Camera} */
  const camera = {
    scale,
    box: { left, top, right, bottom },
    project: ([x, y]) => [(x - left) * scale, (y - top) * scale],
  };
  const context = canvas.getContext('2d');
  if (context) paintTiles(context, camera, plane, bitmap);
}

/** @returns {[main: string, more: string]} */
function sizeInWords() {
  const shown = picture.get();
  const { format, sizing } = plan.get();
  if (!shown || format === 'layout') return ['Geometry', 'Every motif’s place and colour'];
  const { width, height, dpi } = measures(planeOf(shown.job));
  const times = (/** @type {number} */ factor, digits = 0) =>
    `${formatNumber(width * factor, digits)} × ${formatNumber(height * factor, digits)}`;
  const pixels = `${times(dpi)} px`;
  if (sizing === 'pixels') return [pixels, isBitmap(format) ? 'sRGB' : 'Vector'];
  const physical = `${times(PER_INCH[unit.get()], 2)} ${unit.get()}`;
  return [physical, isBitmap(format) ? `${pixels} at ${dpi} DPI` : 'Vector, sharp at any size'];
}

export function proof() {
  const canvas = h('canvas', { role: 'img', 'aria-label': 'A proof of the file' });
  effect(() => {
    const shown = picture.get();
    if (shown) paint(canvas, shown);
  });
  const caption = h(
    'figcaption',
    {},
    h('strong', {}, () => sizeInWords()[0]),
    h('span', {}, () => sizeInWords()[1]),
  );
  return h('figure', { class: 'proof' }, h('div', {}, canvas), caption);
}
