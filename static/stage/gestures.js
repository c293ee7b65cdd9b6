// Turns drags, pinches, the wheel and keys into pans and zooms of the view.

import { populate } from '../lib/dom.js';

/** @import { Point } from "../api/types.js" */

/**
 * @typedef {object} ViewActions
 * @property {(by: Point) => void} pan
 * @property {(factor: number, about?: Point) => void} zoom
 * @property {() => void} home
 */

/** How far an arrow key pans, in CSS pixels. */
const KEY_PAN_PIXELS = 64;
/** Some browsers count the wheel in lines, and not in pixels. */
const WHEEL_LINE_PIXELS = 32;
/** How much scrolling doubles the zoom. */
const WHEEL_PIXELS_TO_DOUBLE = 320;
const PINCH_PIXELS_TO_DOUBLE = 80;

/** @type {Record<string, (actions: ViewActions) => void>} */
const KEYS = {
  ArrowLeft: (actions) => actions.pan([KEY_PAN_PIXELS, 0]),
  ArrowRight: (actions) => actions.pan([-KEY_PAN_PIXELS, 0]),
  ArrowUp: (actions) => actions.pan([0, KEY_PAN_PIXELS]),
  ArrowDown: (actions) => actions.pan([0, -KEY_PAN_PIXELS]),
  '+': (actions) => actions.zoom(Math.SQRT2),
  '=': (actions) => actions.zoom(Math.SQRT2),
  '-': (actions) => actions.zoom(Math.SQRT1_2),
  0: (actions) => actions.home(),
};

/**
 * @param {HTMLElement} surface
 * @param {MouseEvent} event
 * @returns {Point} from the middle of the surface
 */
function positionOf(surface, event) {
  const { left, top, width, height } = surface.getBoundingClientRect();
  return [event.clientX - left - width / 2, event.clientY - top - height / 2];
}

/**
 * The midpoint of the first two fingers, and their distance. One finger has a constant spread of 1.
 * @param {Map<number, Point>} fingers
 */
function pinchOf(fingers) {
  const [a, b = a] = fingers.values();
  const spread = Math.hypot(a[0] - b[0], a[1] - b[1]) || 1;
  return { x: (a[0] + b[0]) / 2, y: (a[1] + b[1]) / 2, spread };
}

/**
 * @param {HTMLElement} surface
 * @param {ViewActions} actions
 */
function listenToPointers(surface, actions) {
  /** @type {Map<number, Point>} */
  const fingers = new Map();
  populate(surface, {
    onpointerdown: (/** @type {PointerEvent} */ event) => {
      if (event.button !== 0) return;
      surface.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, positionOf(surface, event));
    },
    onpointermove: (/** @type {PointerEvent} */ event) => {
      if (!fingers.has(event.pointerId)) return;
      const before = pinchOf(fingers);
      fingers.set(event.pointerId, positionOf(surface, event));
      const after = pinchOf(fingers);
      actions.pan([after.x - before.x, after.y - before.y]);
      actions.zoom(after.spread / before.spread, [after.x, after.y]);
    },
    onlostpointercapture: (/** @type {PointerEvent} */ event) => fingers.delete(event.pointerId),
  });
}

/**
 * @param {HTMLElement} surface
 * @param {ViewActions} actions
 */
export function listenToGestures(surface, actions) {
  listenToPointers(surface, actions);
  populate(surface, {
    ondblclick: (event) => actions.zoom(event.shiftKey ? 0.5 : 2, positionOf(surface, event)),
    onwheel: (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      const pixels =
        event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
      // A trackpad's pinch arrives as small steps of the wheel, with Ctrl.
      const pixelsToDouble = event.ctrlKey ? PINCH_PIXELS_TO_DOUBLE : WHEEL_PIXELS_TO_DOUBLE;
      actions.zoom(2 ** (-pixels / pixelsToDouble), positionOf(surface, event));
    },
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in KEYS)) return;
      event.preventDefault();
      KEYS[event.key](actions);
    },
  });
}
