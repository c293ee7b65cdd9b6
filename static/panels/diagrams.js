// The small SVG diagrams on the panels' option cards, each of which shows what its option does.

import { svg, uniqueId } from '../lib/dom.js';
import { rotationMark } from '../stage/overlay.js';
import { tileCorners } from '../stage/plane.js';

/** @import { Group, Palette } from '../api/types.js' */

/**
 * @param {string} viewBox
 * @param {SVGElement[]} parts
 */
function diagram(viewBox, ...parts) {
  return svg('svg', { class: 'diagram', viewBox, 'aria-hidden': true }, ...parts);
}

/** A group's diagram is this much wider than high. */
const GROUP_DIAGRAM_ASPECT = 1.7;

/** A teardrop that leans, and so has no symmetry of its own. It points up. */
const DROP = 'M.35-1C.2-.55.62-.2.62.32A.6.6 0 0 1-.6.3C-.6-.3-.1-.75.35-1Z';

/**
 * Where the drop lies in the tile so that its copies stand apart: x, y, size, angle.
 * These are chosen for their look alone.
 * @type {Record<string, number[]>}
 */
const DROP_PLACEMENTS = {
  p1: [0.5, 0.5, 0.26, 20],
  p2: [0.27, 0.5, 0.24, 0],
  pm: [0.26, 0.5, 0.24, 10],
  pg: [0.24, 0.25, 0.24, 20],
  cm: [0.16, 0.25, 0.21, -15],
  pmm: [0.25, 0.25, 0.19, 25],
  pmg: [0.5, 0.25, 0.2, 25],
  pgg: [0.25, 0.25, 0.21, 25],
  cmm: [0.115, 0.17, 0.14, -20],
  p4: [0.27, 0.27, 0.2, 110],
  p4m: [0.35, 0.13, 0.125, -110],
  p4g: [0.2, 0.11, 0.125, -100],
  p3: [0.24, 0.05, 0.19, -110],
  p3m1: [0.167, 0.289, 0.13, 10],
  p31m: [0.43, 0.11, 0.125, 95],
  p6: [0.3, 0.04, 0.15, -110],
  p6m: [0.33, 0.085, 0.105, -103],
};

/**
 * Shows the copies that a group makes of one teardrop, with its mirrors and rotation points.
 * @param {Group} group
 * @param {string} [repeat]
 */
export function groupDiagram(group, repeat = 'basic') {
  const [x, y, size, angle] = DROP_PLACEMENTS[group.name] ?? DROP_PLACEMENTS.p1;
  const plane = { group, repeats: true, repeat, height: 1 / group.aspect };
  const isPlain = group.operations.length === 1;
  // Half the height of what is shown, which keeps the drops about one size in every group.
  const halfHeight = isPlain ? 1.25 : Math.max(0.5, size * 3.6);
  const middle = isPlain ? 0.5 : 0;
  const [left, top] = [middle - halfHeight * GROUP_DIAGRAM_ASPECT, middle - halfHeight];
  const box = { left, top, right: 2 * middle - left + 1, bottom: 2 * middle - top + 1 };
  const corners = [...tileCorners(plane, box)];
  const translate = (/** @type {number[]} */ point) => `translate(${point})`;
  /** @type {(d: string, name: string, transform?: string) => SVGElement} */
  const path = (d, name, transform) => svg('path', { d, class: name, transform });

  const drops = group.operations.map((matrix) => {
    // A reflection has a negative determinant.
    const reflected = matrix[0] * matrix[3] < matrix[1] * matrix[2];
    const placing = `matrix(${matrix}) ${translate([x, y])} rotate(${angle}) scale(${size})`;
    return path(DROP, reflected ? 'reflected' : 'drop', placing);
  });
  const mirrors = path(group.mirrors.map((ends) => `M${ends.join('L')}`).join(''), 'mirror');
  const points = group.rotations.map((point) =>
    path(rotationMark(point.order, halfHeight * 0.075), 'point', translate(point.at)),
  );
  const edge = path('M0 0h1v1H0z', 'mirror');
  const layers = [[group.name === 'p1' && edge, mirrors], drops, points].map((parts) => {
    const tile = svg('g', { id: uniqueId() }, ...parts);
    const uses = corners.map((corner) =>
      svg('use', { href: `#${tile.id}`, transform: translate(corner) }),
    );
    return svg('g', {}, svg('defs', {}, tile), ...uses);
  });
  return diagram(
    [left, top, 2 * halfHeight * GROUP_DIAGRAM_ASPECT, 2 * halfHeight].join(' '),
    ...layers,
  );
}

/** One region, with no repeat. */
export function singleDiagram() {
  const drop = (/** @type {string} */ transform) =>
    svg('path', { d: DROP, class: 'drop', transform });
  return diagram(
    `${-20 * GROUP_DIAGRAM_ASPECT} -20 ${40 * GROUP_DIAGRAM_ASPECT} 40`,
    svg('circle', { r: 15, class: 'mirror' }),
    drop('translate(-4 -1) rotate(20) scale(8)'),
    drop('translate(7 3) rotate(-30) scale(5)'),
    drop('translate(0 10) rotate(80) scale(3.5)'),
  );
}

/** Discs packed by the area rule in a 100 by 60 box: x, y and radius. */
// prettier-ignore
const PALETTE_DISCS = [
  [26, 33, 22], [68, 19, 16.5], [88, 47, 13], [60, 49, 11], [3, 6, 10.5], [95, 9, 9], [45, 6, 7.5],
  [3, 55, 7], [21, 3, 6], [43.5, 57, 5.5], [93, 26.5, 6], [73.5, 60, 4.5], [53, 34.5, 3.5],
  [72, 39.5, 2.8], [33, 6.5, 3.2], [14, 58, 3], [0, 21, 3.5], [83, 31, 2.4], [82, 2, 3.4],
  [47, 17.5, 2.8], [34, 58.5, 2.6], [56, 2, 2.6], [99, 35, 2.4], [1, 44, 2.6],
];

/** @param {Pick<Palette, 'colors' | 'background'>} palette */
export function paletteDiagram({ colors, background }) {
  const discs = PALETTE_DISCS.map(([cx, cy, r], index) =>
    svg('circle', { cx, cy, r, fill: colors[index % colors.length] }),
  );
  return diagram('0 0 100 60', svg('rect', { width: 100, height: 60, fill: background }), ...discs);
}

/**
 * The angle of the arrow at a position on a 3 by 3 grid, from -1 to 1 each way.
 * @type {Record<string, (x: number, y: number) => number>}
 */
const ARROW_ANGLES = {
  random: (x, y) => 137 * (x + 3 * y + 5) ** 2,
  cycle: (x, y) => 120 * (x + y),
  radial: (x, y) => (x || y ? (Math.atan2(x, -y) * 180) / Math.PI : NaN),
  flow: (x, y) => 90 + 42 * x + 8 * y,
};

/** @param {string} name */
export function orientationDiagram(name) {
  const positions = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => [x, y]));
  const arrows = positions.flatMap(([x, y]) => {
    const angle = ARROW_ANGLES[name]?.(x, y) ?? 0;
    const transform = `translate(${x * 10} ${y * 10}) rotate(${angle})`;
    return Number.isNaN(angle) ? [] : [svg('path', { d: 'M0-4 3 3.5 0 2-3 3.5Z', transform })];
  });
  return diagram('-19 -19 38 38', svg('g', { class: 'drop' }, ...arrows));
}

/**
 * How strongly the search favours a position, from -1 to 1 each way.
 * @type {Record<string, (x: number, y: number) => number>}
 */
const DENSITY_WEIGHTS = {
  linear: (x) => (1.3 - x) / 2.3,
  radial: (x, y) => 1.15 - 0.7 * Math.hypot(x, y),
  image: (x, y) => (y > Math.abs(x + 0.5) * 1.4 - 0.6 ? 0.95 : 0.25),
};

/** @param {string} name */
export function densityDiagram(name) {
  const steps = [-1, -0.5, 0, 0.5, 1];
  const dots = steps.flatMap((y) =>
    steps.map((x) =>
      svg('circle', { cx: x * 12, cy: y * 12, r: 2.5 * (DENSITY_WEIGHTS[name]?.(x, y) ?? 0.65) }),
    ),
  );
  return diagram('-19 -19 38 38', svg('g', { class: 'drop' }, ...dots));
}

/**
 * Discs about an upright mirror, for each value of `mirrors`: x, y and radius.
 * @type {Record<string, number[][]>}
 */
// prettier-ignore
const MIRROR_RULE_DISCS = {
  center: [[0, -4, 10], [14, 10, 5], [-14, 10, 5], [0, 12, 3.5]],
  avoid: [[11, -4, 9], [-11, -4, 9], [7, 12, 4], [-7, 12, 4]],
  cross: [[6, -4, 9.5], [-6, -4, 9.5], [3, 12, 4.5], [-3, 12, 4.5]],
};

/** @param {string} name */
export function mirrorRuleDiagram(name) {
  const discs = MIRROR_RULE_DISCS[name].map(([cx, cy, r]) =>
    svg('circle', { cx, cy, r, class: 'drop' }),
  );
  return diagram('-32 -21 64 42', ...discs, svg('path', { d: 'M0-21v42', class: 'axis' }));
}
