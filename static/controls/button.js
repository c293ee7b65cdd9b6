// Buttons: plain, with only an icon, and with an icon and a label.

import { h } from '../lib/dom.js';
import { icon } from '../lib/icons.js';

/** @import { Attributes, Child } from '../lib/dom.js' */
/** @import { IconName } from '../lib/icons.js' */

/**
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function button(attributes, ...children) {
  return h('button', { type: 'button', class: 'button', ...attributes }, ...children);
}

/**
 * @param {IconName} name
 * @param {string} label
 * @param {Attributes} attributes
 */
export function iconButton(name, label, attributes) {
  const labelled = { class: 'icon-button', 'aria-label': label, 'data-tip': label };
  return button({ ...labelled, ...attributes }, icon(name));
}

/**
 * A button whose words give way to its icon on a narrow screen.
 * @param {IconName} name
 * @param {string} label
 * @param {Attributes} attributes
 */
export function labelledButton(name, label, attributes) {
  return button(attributes, icon(name), h('span', { class: 'wide-only' }, label));
}
