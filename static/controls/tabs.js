// Tabs, of which the arrow keys move between the headings.

import { h, uniqueId } from '../lib/dom.js';
import { signal } from '../lib/signal.js';
import { button } from './button.js';

/** @import { Child } from '../lib/dom.js' */

/** @type {Record<string, (at: number, count: number) => number>} */
const MOVES = {
  ArrowLeft: (at, count) => (at + count - 1) % count,
  ArrowRight: (at, count) => (at + 1) % count,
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
  const buttons = pages.map(({ heading }, at) =>
    button(
      {
        class: 'tab',
        role: 'tab',
        id: `${id}-tab-${at}`,
        'aria-controls': `${id}-panel-${at}`,
        'aria-selected': () => chosen.get() === at,
        tabindex: () => (chosen.get() === at ? 0 : -1),
        onclick: () => chosen.set(at),
      },
      ...heading,
    ),
  );
  const panels = pages.map(({ content }, at) =>
    h(
      'div',
      {
        class: 'tab-panel',
        role: 'tabpanel',
        id: `${id}-panel-${at}`,
        'aria-labelledby': buttons[at].id,
        hidden: () => chosen.get() !== at,
      },
      ...content,
    ),
  );
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    chosen.set(MOVES[event.key](chosen.get(), pages.length));
    buttons[chosen.get()].focus();
  };
  const list = h(
    'div',
    { class: 'tabs', role: 'tablist', 'aria-label': label, onkeydown },
    ...buttons,
  );
  return { list, buttons, panels, chosen };
}
