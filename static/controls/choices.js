// One of several, as real radio buttons under any look, so the arrow keys move between them.

import { h, uniqueId } from '../lib/dom.js';

/** @import { Child } from '../lib/dom.js' */

/**
 * @template {string} T
 * @typedef {object} Option
 * @property {T} value
 * @property {string} label
 * @property {Child} [picture]
 * @property {string} [note] a second line
 */

/**
 * @template {string} T
 * @param {object} choice
 * @param {string} choice.label
 * @param {string} choice.look classes in pickers.css
 * @param {Option<T>[]} choice.options
 * @param {() => string} choice.get
 * @param {(value: T) => void} choice.set
 */
export function choices({ label, look, options, get, set }) {
  const name = uniqueId();
  const option = (/** @type {Option<T>} */ { value, label, picture, note }) =>
    h(
      'label',
      { class: 'choice', 'data-tip': look.startsWith('shapes') && label },
      h('input', {
        type: 'radio',
        name,
        value,
        checked: () => get() === value,
        onchange: () => set(value),
      }),
      picture,
      h('span', { class: 'choice-label' }, label),
      note && h('span', { class: 'choice-note' }, note),
    );
  const group = { class: `choices ${look}`, role: 'radiogroup', 'aria-label': label };
  return h('div', group, ...options.map(option));
}
