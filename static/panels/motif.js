// The Motif panel: the shapes that are placed, their orientation and their decoration.

import { button } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { disclosure, hint, section } from '../controls/field.js';
import { parameters } from '../controls/parameters.js';
import { shapeList } from '../controls/shape-list.js';
import { shapePicker, shapeTitle } from '../controls/shape-picker.js';
import { slider } from '../controls/slider.js';
import { catalog, findByName } from '../design/catalog.js';
import { colorChange, scheme } from '../design/colors.js';
import { change, design, changeShapes } from '../design/design.js';
import { picture } from '../design/preview.js';
import { pinsWithoutMotif } from '../design/print.js';
import { choiceOf, choicesOf, numberOf, shortChoice, shortChoices } from '../design/spec.js';
import { h } from '../lib/dom.js';
import { titleOf } from '../lib/format.js';
import { orientationDiagram } from './diagrams.js';

/** @import { Choice } from '../api/types.js' */
/** @import { Upload } from '../design/uploads.js' */

/** What a motif's place in a print decides. These stay when its shape is changed. */
const PLACE_FIELDS = ['role', 'weight', 'count', 'min_size', 'max_size', 'orientation', 'flip'];

const motifs = () => choicesOf(design().motif, 'circle');

/** @param {{ get: () => Choice, set: (motif: Choice, gesture?: string) => void }} motif */
function decorationSection(motif) {
  const get = () => choiceOf(motif.get().decoration, 'none');
  const isPlain = () => get().type === 'none';
  const edit = (/** @type {object} */ patch, gesture = '') =>
    motif.set({ ...motif.get(), ...patch }, gesture);
  const pointer = '/motif/decoration';
  const picker = shapePicker({
    noun: 'decoration',
    pointer,
    get,
    set: (shape, gesture) =>
      edit({ decoration: shape.type === 'none' ? undefined : shortChoice(shape) }, gesture),
  });
  const size = slider({
    label: 'Size',
    pointers: `${pointer}/scale`,
    min: 0.2,
    max: 1,
    step: 0.01,
    unit: '%',
    get: () => numberOf(get().scale) ?? 0.8,
    set: (scale) => edit({ decoration: shortChoice({ ...get(), scale }) }, 'scale'),
  });
  const howMany = slider({
    label: 'Decorate only the largest',
    pointers: '/motif/decorate_first',
    min: 1,
    max: 500,
    step: 1,
    logarithmic: true,
    get: () => numberOf(motif.get().decorate_first),
    set: (count) => edit({ decorate_first: count }, 'decorate_first'),
    automatic: () => picture.get()?.job.result.count,
  });
  const clear = () => edit({ decoration: undefined, decorate_first: undefined });
  return disclosure(
    { title: 'Decoration', pointers: pointer, status: () => shapeTitle(get()) },
    hint('A second shape, drawn inside each motif.'),
    picker.element,
    h(
      'div',
      { class: 'stack', hidden: isPlain },
      size,
      howMany,
      button({ onclick: clear }, 'No decoration'),
    ),
  );
}

function orientationSection() {
  const family = catalog.orientations;
  const get = () => choiceOf(design().orientation, 'fixed');
  /** @type {(choice: Choice, gesture?: string) => void} */
  const set = (choice, gesture) => changeShapes({ orientation: shortChoice(choice) }, gesture);
  return section(
    { title: 'Direction', pointers: '/orientation' },
    choices({
      label: 'Direction',
      className: 'cards',
      options: family.map(({ name }) => ({
        value: name,
        label: titleOf(name),
        picture: orientationDiagram(name),
      })),
      get: () => get().type,
      set: (type) => set({ type }),
    }),
    hint(() => findByName(family, get().type)?.summary ?? ''),
    parameters({ family, pointer: '/orientation', get, set }),
  );
}

export function motifPanel() {
  const list = shapeList('motif', motifs, (next, gesture, removed) => {
    const { pins } = design();
    const kept = removed === undefined ? pins : pinsWithoutMotif(pins, removed);
    changeShapes({ motif: shortChoices(next), pins: kept }, gesture);
  });
  /** @type {typeof list.set} */
  const setInPlace = (shape, gesture) => {
    const kept = Object.entries(list.get()).filter(([name]) => PLACE_FIELDS.includes(name));
    list.set({ ...Object.fromEntries(kept), ...shape }, gesture);
  };
  /** @type {typeof list.set} */
  const set = (shape, gesture) => {
    const { decoration, decorate_first } = list.get();
    setInPlace({ ...shape, decoration, decorate_first }, gesture);
  };
  /** @param {Upload} upload */
  function useUpload({ id, one_color }) {
    // Under one gesture, the two changes are one step of undo.
    setInPlace({ type: 'asset', id }, id);
    const color = { type: 'original', palette: scheme().palette };
    if (!one_color) change(colorChange(color), id);
  }
  const picker = shapePicker({ noun: 'motif', pointer: '/motif', get: list.get, set, useUpload });
  const heading = { title: 'Shape', pointers: '/motif', aside: list.addButton };
  const content = [
    section(heading, list.element, picker.element),
    orientationSection(),
    decorationSection(list),
  ];
  return { content, takeFile: picker.takeFile };
}
