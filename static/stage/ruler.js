// Rulers along the top and left of the stage. Zero is the tile's corner.

import { formatNumber } from '../lib/format.js';

/** @import { Camera } from "./view.js" */

const BREADTH = 22;
const LABELS_APART = 56;

/**
 * The smallest round step that leaves room for labels, and how many ticks divide it.
 * @param {number} pixelsPerUnit
 * @param {string} unit
 */
function stepFor(pixelsPerUnit, unit) {
  const least = LABELS_APART / pixelsPerUnit;
  const power = 10 ** Math.floor(Math.log10(least));
  const multiple = [1, 2, 5].find((candidate) => candidate * power >= least) ?? 10;
  const step = multiple * power;
  if (unit === 'in' && step === 1) return { step, ticks: 8 };
  return { step, ticks: multiple === 2 ? 4 : multiple === 5 ? 5 : 10 };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} label
 * @param {number} at
 * @param {boolean} upright
 */
function paintLabel(context, label, at, upright) {
  context.save();
  if (upright) context.rotate(-Math.PI / 2);
  context.textAlign = upright ? 'right' : 'left';
  context.fillText(label, upright ? -at - 4 : at + 4, 13);
  context.restore();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{ zero: number, length: number, pixelsPerUnit: number, unit: string }} ruler
 * @param {boolean} upright
 */
function paintTicks(context, { zero, length, pixelsPerUnit, unit }, upright) {
  const { step, ticks } = stepFor(pixelsPerUnit, unit);
  const apart = (step * pixelsPerUnit) / ticks;
  for (let tick = Math.ceil((BREADTH - zero) / apart); zero + tick * apart < length; tick++) {
    const at = Math.round(zero + tick * apart);
    const labelled = tick % ticks === 0;
    const tall = labelled ? 16 : (2 * tick) % ticks === 0 ? 7 : 4;
    if (upright) context.fillRect(BREADTH - tall, at, tall, 1);
    else context.fillRect(at, BREADTH - tall, 1, tall);
    if (labelled) paintLabel(context, formatNumber((tick / ticks) * step || 0, 6), at, upright);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {number} tileWidth in `unit`
 * @param {string} unit
 */
export function paintRulers(context, camera, tileWidth, unit) {
  const { clientWidth: width, clientHeight: height } = context.canvas;
  const { color, borderTopColor: paper, fontFamily } = getComputedStyle(context.canvas);
  const [left, top] = camera.project([0, 0]);
  const ruler = { pixelsPerUnit: camera.scale / tileWidth, unit };
  context.save();
  context.fillStyle = paper;
  context.fillRect(0, 0, width, BREADTH);
  context.fillRect(0, 0, BREADTH, height);
  Object.assign(context, { fillStyle: color, font: `10px ${fontFamily}` });
  context.fillText(unit, 7, 15);
  paintTicks(context, { ...ruler, zero: left, length: width }, false);
  paintTicks(context, { ...ruler, zero: top, length: height }, true);
  context.restore();
}
