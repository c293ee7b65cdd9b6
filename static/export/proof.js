// The proof in the Export dialog: a small picture of the file to be made, with its size in words.

import { picture } from '../design/preview.js';
import { PER_INCH, unit } from '../design/scale.js';
import { h } from '../lib/dom.js';
import { formatNumber } from '../lib/format.js';
import { effect } from '../lib/signal.js';
import { paintTiles } from '../stage/paint.js';
import { planeOf } from '../stage/plane.js';
import { isBitmap, exportSize, plan } from './plan.js';

/** @import { Picture } from '../design/preview.js' */

/** The longer side of the proof, in pixels. */
const PROOF_SIDE = 560;
/** Tiles smaller than this many pixels would take long to paint, and show nothing. */
const MIN_TILE_PIXELS = 8;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} preview
 */
function paint(canvas, { job, bitmap }) {
  const plane = planeOf(job);
  const { width, height, tile } = exportSize(plane);
  const perInch = PROOF_SIDE / Math.max(width, height);
  canvas.width = Math.max(1, Math.round(width * perInch));
  canvas.height = Math.max(1, Math.round(height * perInch));
  const scale = Math.max(MIN_TILE_PIXELS, tile * perInch);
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
  const preview = picture.get();
  const { format, sizing } = plan.get();
  if (!preview || format === 'layout') return ['Geometry', 'Every motif’s place and colour'];
  const { width, height, dpi } = exportSize(planeOf(preview.job));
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
    const preview = picture.get();
    if (preview) paint(canvas, preview);
  });
  const caption = h(
    'figcaption',
    {},
    h('strong', {}, () => sizeInWords()[0]),
    h('span', {}, () => sizeInWords()[1]),
  );
  return h('figure', { class: 'proof' }, h('div', {}, canvas), caption);
}
