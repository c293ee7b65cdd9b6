// Paints the guides over the pattern: the tile's edge, its mirrors and its rotation points.

import { tileCorners } from './plane.js';

/** @import { Point } from "../api/types.js" */
/** @import { Plane } from "./plane.js" */
/** @import { Camera } from "./view.js" */

// Each line is light inside dark, so that it shows on any pattern.
const DARK = '#14110fd9';
const LIGHT = '#fff';
const MIRROR = '#6fe3ff';
const ROTATION = '#ffd23f';

/**
 * The crystallographers' mark for a rotation point, as path data about the origin: a lens for
 * order 2, and otherwise a polygon with that many corners.
 * @param {number} order
 * @param {number} radius
 */
export function rotationMark(order, radius) {
  if (order === 2) return `M0 ${-radius}Q${radius} 0 0 ${radius}Q${-radius} 0 0 ${-radius}Z`;
  const corners = Array.from({ length: order }, (_, index) => {
    const angle = (2 * Math.PI * index) / order;
    return `${radius * Math.sin(angle)} ${-radius * Math.cos(angle)}`;
  });
  return `M${corners.join('L')}Z`;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} path
 * @param {string} color
 */
function strokeWithOutline(context, path, color) {
  context.lineJoin = 'round';
  context.strokeStyle = DARK;
  context.lineWidth = 3.5;
  context.stroke(path);
  context.strokeStyle = color;
  context.lineWidth = 1.5;
  context.stroke(path);
}

/**
 * @param {Camera} camera
 * @param {Plane} plane
 * @param {Point[][]} lines through points of one tile
 */
function inEveryTile(camera, plane, lines) {
  const path = new Path2D();
  for (const [left, top] of tileCorners(plane, camera.box)) {
    for (const line of lines) {
      const [first, ...rest] = line.map(([x, y]) => camera.project([left + x, top + y]));
      path.moveTo(...first);
      for (const point of rest) path.lineTo(...point);
    }
  }
  return path;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Plane} plane
 */
export function paintEdges(context, camera, plane) {
  const { height } = plane;
  /** @type {Point[]} */
  // prettier-ignore
  const edge = [[0, 0], [1, 0], [1, height], [0, height], [0, 0]];
  strokeWithOutline(context, inEveryTile(camera, plane, [edge]), LIGHT);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Plane} plane
 */
export function paintSymmetry(context, camera, plane) {
  const { group } = plane;
  /** From the group's own tile to this one. @type {(point: Point) => Point} */
  const stretch = ([x, y]) => [x, y * group.aspect * plane.height];
  const mirrors = group.mirrors.map((ends) => ends.map(stretch));
  strokeWithOutline(context, inEveryTile(camera, plane, mirrors), MIRROR);

  const marks = new Path2D();
  for (const { at, order } of group.rotations) {
    const mark = new Path2D(rotationMark(order, Math.min(9, camera.scale / 24)));
    const [x, y] = stretch(at);
    for (const [left, top] of tileCorners(plane, camera.box)) {
      const [e, f] = camera.project([left + x, top + y]);
      marks.addPath(mark, { e, f });
    }
  }
  strokeWithOutline(context, marks, ROTATION);
  context.fillStyle = ROTATION;
  context.fill(marks);
}
