// A spec's motif or region may be a list of shapes. This control shows the list, adds to it and
// removes from it, and selects the shape that the other controls edit.

import { h, keyed } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { signal } from '../lib/signal.js';
import { button, iconButton } from './button.js';
import { choices } from './choices.js';
import { shapeIcon } from './shape-icon.js';
import { shapeTitle } from './shape-picker.js';

/** @import { Choice } from '../api/types.js' */

/**
 * @param {string} noun
 * @param {() => Choice[]} list
 * @param {(list: Choice[], gesture?: string, removed?: number) => void} setList is also
 * told the index of a shape that was removed
 */
export function shapeList(noun, list, setList) {
  const chosen = signal(0);
  const index = () => Math.min(chosen.get(), list().length - 1);
  const get = () => list()[index()];

  /** @type {(shape: Choice, gesture?: string) => void} */
  const set = (shape, gesture) =>
    setList(
      list().map((old, position) => (position === index() ? shape : old)),
      gesture,
    );

  function add() {
    chosen.set(list().length);
    setList([...list(), { type: get().type === 'circle' ? 'star' : 'circle' }]);
  }

  const members = () =>
    choices({
      label: `The ${noun} to edit`,
      className: 'shapes',
      options: list().map((shape, position) => ({
        value: String(position),
        label: shapeTitle(shape),
        picture: shapeIcon(shape),
      })),
      get: () => String(index()),
      set: (value) => chosen.set(Number(value)),
    });
  const remove = () =>
    setList(
      list().filter((_, position) => position !== index()),
      '',
      index(),
    );
  const element = h(
    'div',
    { class: 'shape-list', hidden: () => list().length < 2 },
    keyed(
      () => list().map(shapeTitle).join(),
      () => [list().length > 1 && members()],
    ),
    iconButton('close', `Remove this ${noun}`, { onclick: remove }),
  );
  const addButton = button({ class: 'link-button', onclick: add }, icon('plus'), `Add a ${noun}`);
  return { element, addButton, get, set };
}
