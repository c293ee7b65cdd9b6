// Settings that the browser keeps between visits.

import { signal } from './signal.js';

/**
 * A signal that starts with its last value. It still works, without the memory, in a browser that
 * refuses storage.
 * @param {string} name
 * @param {"localStorage" | "sessionStorage"} place
 * @returns {import("./signal.js").Signal<string>}
 */
export function remembered(name, place = 'localStorage') {
  const key = `gasket.${name}`;
  const value = signal(attempt(() => window[place].getItem(key)) ?? '');
  return {
    get: value.get,
    set(next) {
      value.set(next);
      attempt(() => window[place].setItem(key, next));
    },
  };
}

/**
 * @template T
 * @param {() => T} work
 */
function attempt(work) {
  try {
    return work();
  } catch {
    return null;
  }
}
