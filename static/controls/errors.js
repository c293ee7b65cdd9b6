// Shows the server's error beside the control that it is about. A problem has a JSON pointer into
// the spec. Each control has an error line, an empty paragraph whose `data-pointers` lists the
// parts of the spec that the control edits.

import { problem } from '../design/preview.js';
import { design } from '../design/design.js';
import { h, prose, uniqueId } from '../lib/dom.js';
import { effect, signal, watch } from '../lib/signal.js';

/** @import { Problem } from '../api/types.js' */

/** The error line that shows the current problem, or null. */
export const activeErrorLine = signal(/** @type {HTMLElement | null} */ (null));

/** @param {() => string} text of an error that is not about the spec */
export function errorText(text) {
  const element = errorLine();
  watch(text, (value) => element.replaceChildren(...prose(value)));
  return element;
}

/** @param {string} [pointers] separated by spaces */
export function errorLine(pointers) {
  return h('p', { class: 'error', id: uniqueId(), role: 'alert', 'data-pointers': pointers });
}

/**
 * The error line whose pointer is the longest prefix of the problem's. Indexes into lists are
 * ignored, so /motif/2/points is matched by /motif/points, or failing that by /motif.
 * @param {Problem} failure
 */
function findErrorLine(failure) {
  const pointer = failure.pointer || `/${failure.parameter}`;
  const steps = pointer.replace(/\/\d+/g, '').split('/');
  const lines = [...document.querySelectorAll('[data-pointers]')];
  for (let length = steps.length; length > 1; length--) {
    const prefix = steps.slice(0, length).join('/');
    const matches = (/** @type {Element} */ line) =>
      line.getAttribute('data-pointers')?.split(' ').includes(prefix);
    const line = lines.find(matches);
    if (line instanceof HTMLElement) return line;
  }
  return null;
}

/**
 * @param {HTMLElement | null} line
 * @param {string} detail empty to clear the line
 */
function showError(line, detail) {
  line?.replaceChildren(...prose(detail));
  const input = line?.closest('.field')?.querySelector('input, select');
  if (!line || !input) return;
  input.setAttribute('aria-invalid', String(detail !== ''));
  input.setAttribute('aria-errormessage', line.id);
}

/** Call it once the controls are on the page. */
export function showErrorsBesideControls() {
  /** @type {HTMLElement | null} */
  let line = null;
  effect(() => {
    design(); // Reading it subscribes this effect to it.
    const failure = problem.get();
    // A change of design may rebuild controls, and the line must be sought among the new ones.
    queueMicrotask(() => {
      showError(line, '');
      line = failure && failure.code !== 'halted' ? findErrorLine(failure) : null;
      showError(line, failure?.detail ?? '');
      line?.closest('details')?.setAttribute('open', '');
      activeErrorLine.set(line);
    });
  });
}
