// Puts the server's complaint beside the control that it is about. A problem has a pointer into
// the spec, and a control has a slot that lists the pointers it answers for.

import { problem } from '../design/preview.js';
import { design } from '../design/design.js';
import { h, prose, uniqueId } from '../lib/dom.js';
import { effect, signal, watch } from '../lib/signal.js';

/** @import { Problem } from '../api/types.js' */

/** The slot that holds the present problem, if it has one. */
export const faultySlot = signal(/** @type {HTMLElement | null} */ (null));

/** @param {() => string} text of an error that is not about the spec */
export function errorText(text) {
  const element = errorSlot();
  watch(text, (value) => element.replaceChildren(...prose(value)));
  return element;
}

/** @param {string} [pointers] apart by spaces */
export function errorSlot(pointers) {
  return h('p', { class: 'error', id: uniqueId(), role: 'alert', 'data-pointers': pointers });
}

/**
 * The slot with the longest pointer that the problem's begins with. Places in lists are ignored.
 * @param {Problem} found
 */
function slotFor(found) {
  const pointer = found.pointer || `/${found.parameter}`;
  const steps = pointer.replace(/\/\d+/g, '').split('/');
  const slots = [...document.querySelectorAll('[data-pointers]')];
  for (; steps.length > 1; steps.pop()) {
    const answers = (/** @type {Element} */ slot) =>
      slot.getAttribute('data-pointers')?.split(' ').includes(steps.join('/'));
    const slot = slots.find(answers);
    if (slot instanceof HTMLElement) return slot;
  }
  return null;
}

/**
 * @param {HTMLElement | null} slot
 * @param {string} detail empty to clear the slot
 */
function write(slot, detail) {
  slot?.replaceChildren(...prose(detail));
  const input = slot?.closest('.field')?.querySelector('input, select');
  if (!slot || !input) return;
  input.setAttribute('aria-invalid', String(detail !== ''));
  input.setAttribute('aria-errormessage', slot.id);
}

/** Call it once the controls are on the page. */
export function showErrorsBesideControls() {
  /** @type {HTMLElement | null} */
  let slot = null;
  effect(() => {
    design();
    const found = problem.get();
    // A change of design may rebuild controls, and the slot must be sought among the new ones.
    queueMicrotask(() => {
      write(slot, '');
      slot = found && found.code !== 'halted' ? slotFor(found) : null;
      write(slot, found?.detail ?? '');
      slot?.closest('details')?.setAttribute('open', '');
      faultySlot.set(slot);
    });
  });
}
