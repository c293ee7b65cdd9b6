// Settings that the browser keeps between visits.

import { signal } from './signal.js';

/**
 * A signal that starts with the value that it had on the last visit, or ''. In a browser that
 * refuses storage, it works as an ordinary signal.
 * @param {string} name
 * @param {"localStorage" | "sessionStorage"} storage
 * @returns {import("./signal.js").Signal<string>}
 */
export function persistentSignal(name, storage = 'localStorage') {
  const key = `gasket.${name}`;
  const value = signal(orNull(() => window[storage].getItem(key)) ?? '');
  return {
    get: value.get,
    set(next) {
      value.set(next);
      orNull(() => window[storage].setItem(key, next));
    },
  };
}

/**
 * The result of `work`, or null if it throws.
 * @template T
 * @param {() => T} work
 */
function orNull(work) {
  try {
    return work();
  } catch {
    return null;
  }
}
