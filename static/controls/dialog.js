import { h, uniqueId } from '../lib/dom.js';
import { iconButton } from './button.js';

/** @import { Child } from '../lib/dom.js' */

/**
 * Adds a dialog to the page, closed.
 * @param {{ title: string, look: string, closable?: boolean }} frame
 * @param {Child[]} children
 */
export function dialog({ title, look, closable = true }, ...children) {
  const heading = h('h2', { id: uniqueId() }, title);
  const close = () => element.close();
  /** @type {HTMLDialogElement} */
  const element = h(
    'dialog',
    {
      class: look,
      'aria-labelledby': heading.id,
      // The backdrop counts as the dialog itself; its content does not.
      onpointerdown: (event) => closable && event.target === element && close(),
    },
    h('header', {}, heading, closable && iconButton('close', 'Close', { onclick: close })),
    h('div', { class: 'dialog-body' }, ...children),
  );
  document.body.append(element);
  return element;
}
