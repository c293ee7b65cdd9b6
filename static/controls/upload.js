// Takes a file that is chosen or dropped, and uploads it.

import { problemOf } from '../api/client.js';
import { upload } from '../design/uploads.js';
import { h, populate, when } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { signal, watch } from '../lib/signal.js';
import { errorText } from './errors.js';

/** @import { Choice } from '../api/types.js' */
/** @import { Upload } from '../design/uploads.js' */

/**
 * Calls `take` with a file that is dropped on an element. The element has the attribute
 * `data-dropping` while a file is over it.
 * @template {HTMLElement} E
 * @param {E} target
 * @param {(file: File) => void} take
 */
export function acceptDrops(target, take) {
  const mark = (/** @type {boolean} */ over) => target.toggleAttribute('data-dropping', over);
  return populate(target, {
    ondragover: (/** @type {DragEvent} */ event) => {
      if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      mark(true);
    },
    ondragleave: () => mark(false),
    ondrop: (/** @type {DragEvent} */ event) => {
      const file = event.dataTransfer?.files[0];
      mark(false);
      if (event.defaultPrevented || !file) return;
      event.preventDefault();
      take(file);
    },
  });
}

/**
 * @param {string} label
 * @param {(upload: Upload) => void} use
 */
export function uploader(label, use) {
  const reading = signal('');
  const failure = signal('');

  /** @param {File} file */
  async function take(file) {
    reading.set(file.name);
    failure.set('');
    await upload(file).then(use, (error) =>
      failure.set(`${file.name}: ${problemOf(error).detail}`),
    );
    reading.set('');
  }

  const input = h('input', {
    type: 'file',
    accept: '.svg,.svgz,.png,.jpg,.jpeg,.webp,.tif,.tiff,.gif,.avif,.heic,image/*',
    onchange: () => {
      if (input.files?.[0]) take(input.files[0]);
      input.value = '';
    },
  });
  const note = () => (reading.get() ? `Reading ${reading.get()}…` : 'Drop an SVG or a bitmap');
  const zone = h(
    'label',
    { class: 'drop-zone', 'aria-busy': () => reading.get() !== '' },
    input,
    icon('upload'),
    h('span', {}, h('strong', {}, label), h('small', {}, note)),
  );
  const error = errorText(failure.get);
  return { element: h('div', { class: 'field' }, acceptDrops(zone, take), error), take };
}

/**
 * Manages a choice from a family that has an `image` member. Choosing that member only shows an
 * upload field: the design changes once the file has been uploaded and has an id.
 * @param {string} label
 * @param {() => Choice} get
 * @param {(choice: Choice) => void} set
 */
export function choiceWithImage(label, get, set) {
  const awaited = signal(false);
  const chosen = () => (awaited.get() ? 'image' : get().type);
  watch(
    () => get().type,
    () => awaited.set(false),
  );
  /** @param {Choice} choice */
  function choose(choice) {
    awaited.set(choice.type === 'image');
    if (!awaited.get()) set(choice);
  }
  const uploadField = when(
    () => chosen() === 'image',
    () => uploader(label, ({ id }) => set({ type: 'image', id })).element,
  );
  return { chosen, choose, uploadField };
}
