// A row of tabs and their panels. The arrow keys, Home and End move between the tabs.

import { h, uniqueId } from '../lib/dom.js';
import { signal } from '../lib/signal.js';
import { button } from './button.js';

/** @import { Child } from '../lib/dom.js' */

/**
 * The tab that each key moves to.
 * @type {Record<string, (index: number, count: number) => number>}
 */
const KEY_TARGETS = {
  ArrowLeft: (index, count) => (index + count - 1) % count,
  ArrowRight: (index, count) => (index + 1) % count,
  Home: () => 0,
  End: (_, count) => count - 1,
};

/**
 * @param {string} label
 * @param {{ heading: Child[], content: Child[] }[]} pages
 */
export function tabs(label, pages) {
  const chosen = signal(0);
  const id = uniqueId();
  const buttons = pages.map(({ heading }, index) =>
    button(
      {
        class: 'tab',
        role: 'tab',
        id: `${id}-tab-${index}`,
        'aria-controls': `${id}-panel-${index}`,
        'aria-selected': () => chosen.get() === index,
        tabindex: () => (chosen.get() === index ? 0 : -1),
        onclick: () => chosen.set(index),
      },
      ...heading,
    ),
  );
  const panels = pages.map(({ content }, index) =>
    h(
      'div',
      {
        class: 'tab-panel',
        role: 'tabpanel',
        id: `${id}-panel-${index}`,
        'aria-labelledby': buttons[index].id,
        hidden: () => chosen.get() !== index,
      },
      ...content,
    ),
  );
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (!(event.key in KEY_TARGETS)) return;
    event.preventDefault();
    chosen.set(KEY_TARGETS[event.key](chosen.get(), pages.length));
    buttons[chosen.get()].focus();
  };
  const list = h(
    'div',
    { class: 'tabs', role: 'tablist', 'aria-label': label, onkeydown },
    ...buttons,
  );
  return { list, buttons, panels, chosen };
}
