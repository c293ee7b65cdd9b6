// Paints a picture's tile repeatedly, to cover a canvas.

import { tileCorners } from './plane.js';

/** @import { Point } from "../api/types.js" */
/** @import { Plane } from "./plane.js" */
/** @import { Camera } from "./view.js" */

/**
 * A rectangle of the plane in whole pixels.
 * Neighbours round their shared edge to the same pixel, so no seam shows at any scale.
 * @param {Camera} camera
 * @param {Point} corner
 * @param {Point} size
 * @returns {[number, number, number, number]} x, y, width and height
 */
export function wholePixels(camera, [x, y], [width, height]) {
  const [left, top] = camera.project([x, y]).map(Math.round);
  const [right, bottom] = camera.project([x + width, y + height]).map(Math.round);
  return [left, top, right - left, bottom - top];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Plane} plane
 * @param {ImageBitmap} bitmap
 */
export function paintTiles(context, camera, plane, bitmap) {
  // At its own size a tile may still round a pixel longer, and smoothing would blur all of it.
  context.imageSmoothingEnabled = Math.abs(bitmap.width - camera.scale) >= 1;
  context.imageSmoothingQuality = bitmap.width > 2 * camera.scale ? 'medium' : 'low';
  for (const corner of tileCorners(plane, camera.box)) {
    context.drawImage(bitmap, ...wholePixels(camera, corner, [1, plane.height]));
  }
  context.imageSmoothingEnabled = true;
}
