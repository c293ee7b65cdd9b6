// A group of options of which one is chosen. Whatever its style, it is made of real radio buttons,
// so the arrow keys and screen readers work.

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
 * @param {string} choice.className classes in pickers.css
 * @param {Option<T>[]} choice.options
 * @param {() => string} choice.get
 * @param {(value: T) => void} choice.set
 */
export function choices({ label, className, options, get, set }) {
  const name = uniqueId();
  const option = (/** @type {Option<T>} */ { value, label, picture, note }) =>
    h(
      'label',
      { class: 'choice', 'data-tip': className.startsWith('shapes') && label },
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
  const group = { class: `choices ${className}`, role: 'radiogroup', 'aria-label': label };
  return h('div', group, ...options.map(option));
}
