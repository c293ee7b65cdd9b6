// Signals and effects, which are all the framework that the studio has. A signal holds a value. An
// effect is a function that runs at once, and subscribes to every signal that it reads. Setting a
// signal marks its subscribers stale, and they run again together in a microtask.

/**
 * @typedef {object} Effect
 * @property {number} order of creation
 * @property {() => void} work
 * @property {(() => void)[]} cleanups these end its subscriptions, and the effects that it made
 */
/**
 * @template T
 * @typedef {{ get: () => T, set: (value: T) => void }} Signal
 */

/** The effect that is running. It owns any effect made meanwhile. @type {Effect | null} */
let runningEffect = null;
/** Whether reading a signal subscribes the running effect to it. */
let isTracking = true;
let effectCount = 0;
/** The effects that must run again. @type {Set<Effect>} */
const stale = new Set();

/** @param {Effect} effect */
function dispose(effect) {
  stale.delete(effect);
  for (const cleanup of effect.cleanups.splice(0)) cleanup();
}

/** @param {Effect} effect */
function run(effect) {
  const outer = { runningEffect, isTracking };
  dispose(effect);
  runningEffect = effect;
  isTracking = true;
  try {
    effect.work();
  } finally {
    ({ runningEffect, isTracking } = outer);
  }
}

/**
 * Runs the stale effects, oldest first. An outer effect is older than those that it made, so it
 * disposes of them before they can run with a value that they were not built for.
 */
function flush() {
  while (stale.size > 0) {
    try {
      const oldest = [...stale].reduce((a, b) => (a.order < b.order ? a : b));
      run(oldest);
    } catch (error) {
      reportError(error);
    }
  }
}

/**
 * @template T
 * @param {T} value
 * @returns {Signal<T>}
 */
export function signal(value) {
  /** @type {Set<Effect>} */
  const subscribers = new Set();
  return {
    get() {
      const subscriber = isTracking ? runningEffect : null;
      if (subscriber && !subscribers.has(subscriber)) {
        subscribers.add(subscriber);
        subscriber.cleanups.push(() => subscribers.delete(subscriber));
      }
      return value;
    },
    set(next) {
      if (Object.is(next, value)) return;
      value = next;
      if (stale.size === 0) queueMicrotask(flush);
      for (const subscriber of subscribers) stale.add(subscriber);
    },
  };
}

/**
 * Does `work` now, and again whenever a signal that it read changes. An effect made inside another
 * ends when the outer one runs again.
 * @param {() => void} work
 */
export function effect(work) {
  /** @type {Effect} */
  const newEffect = { order: effectCount++, work, cleanups: [] };
  runningEffect?.cleanups.push(() => dispose(newEffect));
  run(newEffect);
}

/**
 * Like an effect, but `work` runs only when the value of `key` changes, whatever else it reads.
 * @template T
 * @param {() => T} key
 * @param {(key: T) => void} work
 */
export function watch(key, work) {
  const latest = signal(/** @type {T} */ (undefined));
  effect(() => latest.set(key()));
  effect(() => {
    const value = latest.get();
    isTracking = false;
    work(value);
  });
}
