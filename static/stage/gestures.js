// Drag, pinch, wheel and keys, as pans and zooms.

import { fill } from '../lib/dom.js';

/** @import { Point } from "../api/types.js" */

/**
 * @typedef {object} Moves
 * @property {(by: Point) => void} pan
 * @property {(factor: number, about?: Point) => void} zoom
 * @property {() => void} home
 */

const STEP = 64;

/** @type {Record<string, (moves: Moves) => void>} */
const KEYS = {
  ArrowLeft: (moves) => moves.pan([STEP, 0]),
  ArrowRight: (moves) => moves.pan([-STEP, 0]),
  ArrowUp: (moves) => moves.pan([0, STEP]),
  ArrowDown: (moves) => moves.pan([0, -STEP]),
  '+': (moves) => moves.zoom(Math.SQRT2),
  '=': (moves) => moves.zoom(Math.SQRT2),
  '-': (moves) => moves.zoom(Math.SQRT1_2),
  0: (moves) => moves.home(),
};

/**
 * @param {HTMLElement} surface
 * @param {MouseEvent} event
 * @returns {Point} from the middle of the surface
 */
function placeOf(surface, event) {
  const { left, top, width, height } = surface.getBoundingClientRect();
  return [event.clientX - left - width / 2, event.clientY - top - height / 2];
}

/**
 * Where the fingers are as a whole, and how far apart.
 * @param {Map<number, Point>} fingers
 */
function gripOf(fingers) {
  const [a, b = a] = fingers.values();
  const spread = Math.hypot(a[0] - b[0], a[1] - b[1]) || 1;
  return { x: (a[0] + b[0]) / 2, y: (a[1] + b[1]) / 2, spread };
}

/**
 * @param {HTMLElement} surface
 * @param {Moves} moves
 */
function listenToPointers(surface, moves) {
  /** @type {Map<number, Point>} */
  const fingers = new Map();
  fill(surface, {
    onpointerdown: (/** @type {PointerEvent} */ event) => {
      if (event.button !== 0) return;
      surface.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, placeOf(surface, event));
    },
    onpointermove: (/** @type {PointerEvent} */ event) => {
      if (!fingers.has(event.pointerId)) return;
      const before = gripOf(fingers);
      const after = gripOf(fingers.set(event.pointerId, placeOf(surface, event)));
      moves.pan([after.x - before.x, after.y - before.y]);
      moves.zoom(after.spread / before.spread, [after.x, after.y]);
    },
    onlostpointercapture: (/** @type {PointerEvent} */ event) => fingers.delete(event.pointerId),
  });
}

/**
 * @param {HTMLElement} surface
 * @param {Moves} moves
 */
export function listenToGestures(surface, moves) {
  listenToPointers(surface, moves);
  fill(surface, {
    ondblclick: (event) => moves.zoom(event.shiftKey ? 0.5 : 2, placeOf(surface, event)),
    onwheel: (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
      // A trackpad's pinch arrives as small steps of the wheel, with Ctrl.
      moves.zoom(2 ** (-pixels / (event.ctrlKey ? 80 : 320)), placeOf(surface, event));
    },
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in KEYS)) return;
      event.preventDefault();
      KEYS[event.key](moves);
    },
  });
}
