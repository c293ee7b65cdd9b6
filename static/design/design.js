// Holds the design, which is the spec being edited, and its undo history. Every change goes through
// this module, and so can be undone.

import { signal } from '../lib/signal.js';
import { keyOf, withoutUndefined } from './spec.js';

/** @import { Spec } from "../api/types.js" */

/** Changes by one control that come closer together than this are one step of undo. */
const GESTURE_MS = 900;
const MAX_STEPS = 200;

/**
 * One entry of the history.
 * @typedef {object} Step
 * @property {Spec} spec
 * @property {boolean} isOwnRule the visitor set the area rule, and not a preset or a link
 */

const history = signal({
  /** @type {Step[]} */
  steps: [{ spec: {}, isOwnRule: false }],
  /** Of the current step. Those after it can be redone. */
  index: 0,
});
let lastGesture = { name: '', time: 0 };

function currentStep() {
  const { steps, index } = history.get();
  return steps[index];
}

export const design = () => currentStep().spec;
export const hasOwnRule = () => currentStep().isOwnRule;
export const canUndo = () => history.get().index > 0;
export const canRedo = () => history.get().index < history.get().steps.length - 1;

/**
 * Makes a step the current one, and drops any that could be redone. A step that continues a
 * gesture, such as the drag of a slider, replaces the step before it.
 * @param {Step} step
 * @param {string} gesture names the control that made the change
 */
function record(step, gesture = '') {
  if (keyOf(step.spec) === keyOf(design())) return;
  const time = performance.now();
  const continues = gesture && gesture === lastGesture.name && time - lastGesture.time < GESTURE_MS;
  lastGesture = { name: gesture, time };
  const { steps, index } = history.get();
  const kept = [...steps.slice(0, continues ? index : index + 1), step].slice(-MAX_STEPS);
  history.set({ steps: kept, index: kept.length - 1 });
}

/** The design's `min_size` if it is a length, which says what can be printed and is no stop rule. */
export function printableSize() {
  const { min_size } = design();
  return typeof min_size === 'string' ? min_size : undefined;
}

/** @param {Spec} spec the first design, which has nothing before it to undo */
export function startHistory(spec) {
  history.set({ steps: [{ spec, isOwnRule: false }], index: 0 });
}

/** @param {Spec} spec */
export function replace(spec) {
  record({ spec, isOwnRule: false });
}

/**
 * @param {Spec} patch an undefined field is removed
 * @param {string} [gesture] names the control, if it sends a stream of changes
 */
export function change(patch, gesture) {
  record({ ...currentStep(), spec: withoutUndefined({ ...design(), ...patch }) }, gesture);
}

/**
 * Changes the area rule or when to stop. The visitor chose these, so changes of shape keep them.
 * @type {typeof change}
 */
export function changeRule(patch, gesture) {
  record({ isOwnRule: true, spec: withoutUndefined({ ...design(), ...patch }) }, gesture);
}

/**
 * Changes what is packed, or where. An area rule that came with a preset or a link was made for
 * other shapes and would often halt, so it goes back to auto.
 * @type {typeof change}
 */
export function changeShapes(patch, gesture) {
  const auto = {
    c: undefined,
    N: undefined,
    first_area: undefined,
    fill: undefined,
    min_size: printableSize(),
  };
  change(hasOwnRule() ? patch : { ...auto, ...patch }, gesture);
}

/** @param {number} offset steps forward, or back if negative */
function moveInHistory(offset) {
  const { steps, index } = history.get();
  lastGesture = { name: '', time: 0 };
  if (steps[index + offset]) history.set({ steps, index: index + offset });
}

export const undo = () => moveInHistory(-1);
export const redo = () => moveInHistory(1);

/** A seed short enough to read out or write down. */
export const randomSeed = () => Math.floor(Math.random() * 1e6);

export const shuffle = () => change({ seed: randomSeed() });
