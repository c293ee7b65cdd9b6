// A modal dialog with a title and a close button.

import { h, uniqueId } from '../lib/dom.js';
import { iconButton } from './button.js';

/** @import { Child } from '../lib/dom.js' */

/**
 * Adds a dialog to the page, closed. Its `className` is one of those in dialogs.css.
 * @param {{ title: string, className: string, closable?: boolean }} options
 * @param {Child[]} children
 */
export function dialog({ title, className, closable = true }, ...children) {
  const heading = h('h2', { id: uniqueId() }, title);
  const close = () => element.close();
  /** @type {HTMLDialogElement} */
  const element = h(
    'dialog',
    {
      class: className,
      'aria-labelledby': heading.id,
      // A press on the backdrop has the dialog itself as its target; one on the content does not.
      onpointerdown: (event) => {
        if (closable && event.target === element) close();
      },
    },
    h('header', {}, heading, closable && iconButton('close', 'Close', { onclick: close })),
    h('div', { class: 'dialog-body' }, ...children),
  );
  document.body.append(element);
  return element;
}
