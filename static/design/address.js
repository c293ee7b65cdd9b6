// Keeps the design in the page's URL, as in #motif=flower&symmetry=p6&seed=3. The part after the #
// is never sent to the server, so the server's limit on a URL's length does not apply.

import { effect } from '../lib/signal.js';
import { catalog, findByName } from './catalog.js';
import { design, replace } from './design.js';
import { textOf } from './spec.js';

/** @import { Spec } from "../api/types.js" */

/** Safari allows a page about three changes of address a second. */
const WRITE_EVERY_MS = 350;

/** @param {string} text */
function readValue(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * A string that would read back as something else, such as the seed "1e3", is quoted.
 * @param {unknown} value
 */
function writeValue(value) {
  const text = readValue(textOf(value)) === value ? textOf(value) : JSON.stringify(value);
  return encodeURIComponent(text).replace(/%2C/g, ',').replace(/%3A/g, ':');
}

/** @param {Spec} spec */
export function addressOf(spec) {
  const fields = Object.entries(spec).map(
    ([name, value]) => `${encodeURIComponent(name)}=${writeValue(value)}`,
  );
  return new URL(`#${fields.join('&')}`, location.href).href;
}

/** @returns {Spec | null} the design in the address, if there is one */
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  // Otherwise a stranger's link could make the server call a webhook, under the visitor's key.
  fields.delete('webhook');
  if (fields.size === 0) return null;
  const preset = findByName(catalog.presets, fields.get('preset'));
  if (preset) fields.delete('preset');
  const overrides = Object.fromEntries([...fields].map(([name, text]) => [name, readValue(text)]));
  const spec = { ...preset?.spec, ...overrides };
  return { ...spec, seed: spec.seed ?? 0 };
}

/** Writes each change of design to the URL, and follows the visitor's own edits of the URL. */
export function syncAddress() {
  let timer = 0;
  effect(() => {
    design(); // Reading it subscribes this effect to it.
    if (timer) return;
    timer = window.setTimeout(() => {
      timer = 0;
      history.replaceState(null, '', addressOf(design()));
    }, WRITE_EVERY_MS);
  });
  addEventListener('hashchange', () => replace(readAddress() ?? design()));
}
