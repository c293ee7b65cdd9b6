// The design is a spec. Every change to it goes through here, and so can be undone.

import { signal } from '../lib/signal.js';
import { keyOf, withoutUndefined } from './spec.js';

/** @import { Spec } from "../api/types.js" */

/** Changes by one control that come closer together than this are one step of undo. */
const GESTURE_MS = 900;
const STEPS_KEPT = 200;

/** @typedef {{ spec: Spec, tuned: boolean }} Step `tuned` if the visitor chose the area rule */

const history = signal({
  /** @type {Step[]} */
  steps: [{ spec: {}, tuned: false }],
  at: 0,
});
let lastGesture = { name: '', time: 0 };

function present() {
  const { steps, at } = history.get();
  return steps[at];
}

export const design = () => present().spec;
export const isTuned = () => present().tuned;
export const canUndo = () => history.get().at > 0;
export const canRedo = () => history.get().at < history.get().steps.length - 1;

/**
 * @param {Step} step
 * @param {string} gesture
 */
function record(step, gesture = '') {
  if (keyOf(step.spec) === keyOf(design())) return;
  const time = performance.now();
  const continues = gesture && gesture === lastGesture.name && time - lastGesture.time < GESTURE_MS;
  lastGesture = { name: gesture, time };
  const { steps, at } = history.get();
  const kept = [...steps.slice(0, continues ? at : at + 1), step].slice(-STEPS_KEPT);
  history.set({ steps: kept, at: kept.length - 1 });
}

/** @param {Spec} spec the first design, which has nothing before it to undo */
export function start(spec) {
  history.set({ steps: [{ spec, tuned: false }], at: 0 });
}

/** @param {Spec} spec */
export function replace(spec) {
  record({ spec, tuned: false });
}

/**
 * @param {Spec} patch an undefined field is removed
 * @param {string} [gesture] names the control, if it sends a stream of changes
 */
export function change(patch, gesture) {
  record({ ...present(), spec: withoutUndefined({ ...design(), ...patch }) }, gesture);
}

/**
 * A change to the area rule, which then outlasts changes of shape.
 * @type {typeof change}
 */
export function tune(patch, gesture) {
  record({ tuned: true, spec: withoutUndefined({ ...design(), ...patch }) }, gesture);
}

/**
 * A change to what is packed, or where. An area rule that came with a preset or a link was made
 * for other shapes and would often halt, so it goes back to auto.
 * @type {typeof change}
 */
export function reshape(patch, gesture) {
  const auto = { c: undefined, N: undefined, first_area: undefined, fill: undefined };
  change(isTuned() ? patch : { ...auto, min_size: undefined, ...patch }, gesture);
}

/** @param {number} by */
function travel(by) {
  const { steps, at } = history.get();
  lastGesture = { name: '', time: 0 };
  if (steps[at + by]) history.set({ steps, at: at + by });
}

export const undo = () => travel(-1);
export const redo = () => travel(1);

/** Short enough to read out or write down. */
export const randomSeed = () => Math.floor(Math.random() * 1e6);

export const shuffle = () => change({ seed: randomSeed() });
