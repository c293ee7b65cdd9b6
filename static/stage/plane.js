// The plane that a job's tile covers, measured in tile widths from the tile's corner.

import { groupOf } from '../design/catalog.js';

/** @import { FinishedJob, Group, Point } from "../api/types.js" */

/**
 * @typedef {object} Plane
 * @property {Group} group
 * @property {boolean} repeats false for a pattern with no symmetry, which is one tile alone
 * @property {unknown} repeat the spec's field: "basic", "half-drop" or "half-brick"
 * @property {number} height of the tile, whose width is 1
 */
/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */

/**
 * @param {FinishedJob} job
 * @returns {Plane}
 */
export function planeOf({ spec, result }) {
  const group = groupOf(spec.symmetry);
  const height = result.tile.height / result.tile.width;
  return { group, repeats: group.cell !== 'none', repeat: spec.repeat, height };
}

/**
 * The corners of the tiles that cover a box, and of a few beside it.
 * @param {Plane} plane
 * @param {Box} box
 * @returns {Generator<Point>}
 */
export function* tileCorners({ repeats, repeat, height }, box) {
  if (!repeats) {
    yield [0, 0];
    return;
  }
  for (let column = Math.floor(box.left) - 1; column < box.right; column++) {
    for (let row = Math.floor(box.top / height) - 1; row * height < box.bottom; row++) {
      const across = repeat === 'half-brick' && row % 2 ? 0.5 : 0;
      const down = repeat === 'half-drop' && column % 2 ? 0.5 : 0;
      yield [column + across, (row + down) * height];
    }
  }
}
