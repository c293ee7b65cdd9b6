// Rulers along the top and left of the stage. Zero is the tile's corner.

import { formatNumber } from '../lib/format.js';

/** @import { Camera } from "./view.js" */

// In CSS pixels.
const RULER_THICKNESS = 22;
const MIN_LABEL_SPACING = 56;
const TICK_LENGTHS = { labelled: 16, half: 7, minor: 4 };

/** How many ticks divide a step, by its first digit. @type {Record<number, number>} */
const TICKS_PER_STEP = { 1: 10, 2: 4, 5: 5, 10: 10 };

/**
 * The smallest round step that leaves space for labels, and how many ticks divide it.
 * @param {number} pixelsPerUnit
 * @param {string} unit
 */
function stepFor(pixelsPerUnit, unit) {
  const minStep = MIN_LABEL_SPACING / pixelsPerUnit;
  const power = 10 ** Math.floor(Math.log10(minStep));
  const multiple = [1, 2, 5].find((candidate) => candidate * power >= minStep) ?? 10;
  const step = multiple * power;
  if (unit === 'in' && step === 1) return { step, ticks: 8 };
  return { step, ticks: TICKS_PER_STEP[multiple] };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} label
 * @param {number} position
 * @param {boolean} isVertical
 */
function paintLabel(context, label, position, isVertical) {
  context.save();
  if (isVertical) context.rotate(-Math.PI / 2);
  context.textAlign = isVertical ? 'right' : 'left';
  context.fillText(label, isVertical ? -position - 4 : position + 4, 13);
  context.restore();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{ zero: number, length: number, pixelsPerUnit: number, unit: string }} ruler
 * @param {boolean} isVertical
 */
function paintTicks(context, { zero, length, pixelsPerUnit, unit }, isVertical) {
  const { step, ticks } = stepFor(pixelsPerUnit, unit);
  const tickSpacing = (step * pixelsPerUnit) / ticks;
  for (
    let tick = Math.ceil((RULER_THICKNESS - zero) / tickSpacing);
    zero + tick * tickSpacing < length;
    tick++
  ) {
    const position = Math.round(zero + tick * tickSpacing);
    const labelled = tick % ticks === 0;
    let tickLength = TICK_LENGTHS.minor;
    if (labelled) tickLength = TICK_LENGTHS.labelled;
    else if ((2 * tick) % ticks === 0) tickLength = TICK_LENGTHS.half;
    if (isVertical) context.fillRect(RULER_THICKNESS - tickLength, position, tickLength, 1);
    else context.fillRect(position, RULER_THICKNESS - tickLength, 1, tickLength);
    // `|| 0` turns -0 into 0.
    if (labelled)
      paintLabel(context, formatNumber((tick / ticks) * step || 0, 6), position, isVertical);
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
  context.fillRect(0, 0, width, RULER_THICKNESS);
  context.fillRect(0, 0, RULER_THICKNESS, height);
  context.fillStyle = color;
  context.font = `10px ${fontFamily}`;
  context.fillText(unit, 7, 15);
  paintTicks(context, { ...ruler, zero: left, length: width }, false);
  paintTicks(context, { ...ruler, zero: top, length: height }, true);
  context.restore();
}
