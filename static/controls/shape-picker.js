// Chooses a motif, a decoration or a region: a built-in shape, a word, or an upload.

import { catalog } from '../design/catalog.js';
import { uploadOf, uploads } from '../design/uploads.js';
import { h, keyed, uniqueId } from '../lib/dom.js';
import { titleOf } from '../lib/format.js';
import { choices } from './choices.js';
import { errorLine } from './errors.js';
import { hint, textInput } from './field.js';
import { parameters } from './parameters.js';
import { shapeIcon } from './shape-icon.js';
import { uploader } from './upload.js';

/** @import { Choice } from '../api/types.js' */
/** @import { Upload } from '../design/uploads.js' */

/**
 * @typedef {object} Picker
 * @property {string} noun
 * @property {string} pointer
 * @property {() => Choice} get
 * @property {(shape: Choice, gesture?: string) => void} set
 * @property {boolean} [outlines] if only the outline will count, and not the paint
 * @property {(upload: Upload) => void} [useUpload] if that takes more than `set`
 */

/** The first parameters of shapes that have no defaults. @type {Record<string, object>} */
const INITIAL_PARAMETERS = {
  path: { d: 'M50 0A50 50 0 1 0 95 72A40 40 0 0 1 50 0Z' },
};

/** These shapes have a circle as their outline, so they are not offered as regions. */
const DISC_SHAPES = ['yin-yang', 'smiley', 'peace'];

/**
 * The value of a shape's radio button.
 * @param {Choice} shape
 */
const valueOf = ({ type, id }) => (type === 'asset' ? `asset ${id}` : type);

/** @param {Choice} shape */
export function shapeTitle({ type, id, text }) {
  if (type === 'asset') return uploadOf(id)?.name ?? 'Your drawing';
  return type === 'text' ? `“${text}”` : titleOf(type);
}

/**
 * @param {Picker} picker
 * @param {Upload[]} ownUploads
 */
function grid({ noun, get, set, outlines }, ownUploads) {
  /** @type {Choice[]} */
  const shapes = [
    ...catalog.motifs
      .filter(
        ({ name, icon }) =>
          (icon || name in INITIAL_PARAMETERS) && !(outlines && DISC_SHAPES.includes(name)),
      )
      .map(({ name }) => ({ type: name, ...INITIAL_PARAMETERS[name] })),
    ...ownUploads.map(({ id }) => ({ type: 'asset', id })),
  ];
  const byValue = Object.fromEntries(shapes.map((shape) => [valueOf(shape), shape]));
  return choices({
    label: titleOf(noun),
    className: outlines ? 'shapes silhouettes' : 'shapes',
    options: shapes.map((shape) => ({
      value: valueOf(shape),
      label: shapeTitle(shape),
      picture: shapeIcon(shape),
    })),
    get: () => valueOf(get()),
    set: (value) => set(byValue[value]),
  });
}

/**
 * Typing here makes the shape that text, and emptying the box brings back the shape before.
 * @param {Picker} picker
 */
function wordBox({ noun, pointer, get, set }) {
  const isWord = () => get().type === 'text';
  let before = { type: 'circle' };
  const input = textInput({
    id: uniqueId(),
    dir: 'auto',
    placeholder: 'Type a word or a letter',
    'aria-label': `A word as the ${noun}`,
    value: () => (isWord() ? String(get().text ?? '') : ''),
    oninput: () => {
      if (!isWord()) before = get();
      const word = { ...(isWord() && get()), type: 'text', text: input.value };
      set(input.value.trim() ? word : before, `${pointer}/text`);
    },
  });
  const specimen = h('span', { class: 'letters', 'aria-hidden': true }, 'Aa');
  const box = h('label', { class: 'word-box', 'data-chosen': isWord }, specimen, input);
  return h('div', { class: 'field' }, box, errorLine(`${pointer}/text`));
}

/** @param {Picker} picker */
export function shapePicker(picker) {
  const { noun, pointer, get, set } = picker;
  const useUpload = picker.useUpload ?? (({ id }) => set({ type: 'asset', id }));
  const drawing = uploader(`Your own drawing as the ${noun}`, useUpload);
  const element = h(
    'div',
    { class: 'stack' },
    keyed(uploads.get, (ownUploads) => [grid(picker, ownUploads)]),
    wordBox(picker),
    drawing.element,
    keyed(
      () => uploadOf(get().id),
      (upload) => upload?.warnings.map(hint) ?? [],
    ),
    parameters({ family: catalog.motifs, pointer, get, set, except: ['text'] }),
  );
  return { element, takeFile: drawing.take };
}
