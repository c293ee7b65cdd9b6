// The view: which part of the plane the stage shows, and at what zoom. The home view is the one
// that the studio starts with, at a zoom of 1.

import { clamp } from '../lib/format.js';
import { signal } from '../lib/signal.js';

/** @import { Point } from "../api/types.js" */
/** @import { Box, Plane } from "./plane.js" */

const MIN_ZOOM = 0.2;
const MAX_ZOOM = 4096;
/** The home view shows about this many repeats. A hexagonal group's tile holds two. */
const REPEATS_AT_HOME = 2.6;

/** In CSS pixels. */
export const stageSize = signal({ width: 1, height: 1 });

/** The middle of the stage, in shares of the tile, so that it holds when the tile changes shape. */
const HOME = { x: 0.5, y: 0.5, zoom: 1 };
const view = signal(HOME);

export const zoom = () => view.get().zoom;
export const goHome = () => view.set(HOME);

/**
 * How many CSS pixels wide the tile is at home.
 * @param {Plane} plane
 */
export function homeScale(plane) {
  const { width, height } = stageSize.get();
  const tiles = REPEATS_AT_HOME / (plane.group.cell === 'hexagonal' ? 2 : 1);
  const margin = Math.min(76, height * 0.08);
  const pixels = plane.repeats
    ? Math.sqrt((width * height) / tiles / plane.height)
    : Math.min(width - 2 * margin, (height - 2 * margin) / plane.height);
  return Math.max(16, Math.round(pixels));
}

/**
 * @typedef {object} Camera
 * @property {number} scale pixels to a tile width
 * @property {Box} box what is in sight
 * @property {(point: Point) => Point} project from the plane to pixels
 */

/**
 * @param {Plane} plane
 * @param {number} pixelRatio pixels to a CSS pixel
 * @returns {Camera}
 */
export function cameraOn(plane, pixelRatio = 1) {
  const { x, y, zoom } = view.get();
  const size = stageSize.get();
  const cssScale = homeScale(plane) * zoom;
  const [width, height] = [size.width / cssScale, size.height / cssScale];
  const [left, top] = [x - width / 2, y * plane.height - height / 2];
  const scale = cssScale * pixelRatio;
  return {
    scale,
    box: { left, top, right: left + width, bottom: top + height },
    project: ([across, down]) => [(across - left) * scale, (down - top) * scale],
  };
}

/**
 * @param {Plane} plane
 * @param {Point} by in CSS pixels
 */
export function pan(plane, [across, down]) {
  const { x, y, zoom } = view.get();
  const scale = homeScale(plane) * zoom;
  // A picture that does not repeat cannot be pushed out of sight.
  const constrain = (/** @type {number} */ share) => (plane.repeats ? share : clamp(share, 0, 1));
  view.set({
    x: constrain(x - across / scale),
    y: constrain(y - down / scale / plane.height),
    zoom,
  });
}

/**
 * @param {Plane} plane
 * @param {number} factor
 * @param {Point} about the point that stays still, in CSS pixels from the middle of the stage
 */
export function zoomBy(plane, factor, [across, down] = [0, 0]) {
  const before = view.get();
  const after = clamp(before.zoom * factor, Math.min(MIN_ZOOM, before.zoom), MAX_ZOOM);
  const shift = 1 - after / before.zoom;
  view.set({ ...before, zoom: after });
  pan(plane, [across * shift, down * shift]);
}

/**
 * @param {Plane} plane
 * @param {number} pixels how wide the tile is to be
 */
export function zoomTo(plane, pixels) {
  view.set({ ...view.get(), zoom: Math.min(MAX_ZOOM, Math.max(24, pixels) / homeScale(plane)) });
}
