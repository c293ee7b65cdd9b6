// Values that tell their readers when they change. This is all the framework that the studio has.

/** @typedef {{ order: number, work: () => void, undo: (() => void)[] }} Effect */
/**
 * @template T
 * @typedef {{ get: () => T, set: (value: T) => void }} Signal
 */

/** The effect that reads and new effects belong to. @type {Effect | null} */
let current = null;
let tracking = true;
let created = 0;
/** @type {Set<Effect>} */
const stale = new Set();

/** @param {Effect} effect */
function release(effect) {
  stale.delete(effect);
  for (const undo of effect.undo.splice(0)) undo();
}

/** @param {Effect} effect */
function run(effect) {
  const outer = { current, tracking };
  release(effect);
  current = effect;
  tracking = true;
  try {
    effect.work();
  } finally {
    ({ current, tracking } = outer);
  }
}

/** Oldest first, so that an effect can discard those that it made before they see the change. */
function flush() {
  while (stale.size > 0) {
    try {
      run([...stale].reduce((a, b) => (a.order < b.order ? a : b)));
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
  const readers = new Set();
  return {
    get() {
      const reader = tracking ? current : null;
      if (reader && !readers.has(reader)) {
        readers.add(reader);
        reader.undo.push(() => readers.delete(reader));
      }
      return value;
    },
    set(next) {
      if (Object.is(next, value)) return;
      value = next;
      if (stale.size === 0) queueMicrotask(flush);
      for (const reader of readers) stale.add(reader);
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
  const made = { order: created++, work, undo: [] };
  current?.undo.push(() => release(made));
  run(made);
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
    tracking = false;
    work(value);
  });
}
