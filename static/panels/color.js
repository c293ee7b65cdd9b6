// The Colour panel: palettes, swatches, the background and the scheme. None of these moves a motif,
// so none needs a new job.

import { iconButton } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { field, hint, section, select, textInput, toggle } from '../controls/field.js';
import { parameters } from '../controls/parameters.js';
import { choiceWithImage } from '../controls/upload.js';
import { catalog, findByName } from '../design/catalog.js';
import {
  colorChange,
  hexOf,
  namedPalette,
  paletteColors,
  recolored,
  scheme,
  setScheme,
} from '../design/colors.js';
import { change, design } from '../design/design.js';
import { nameOf, textOf } from '../design/spec.js';
import { h, populate, keyed } from '../lib/dom.js';
import { titleOf } from '../lib/format.js';
import { signal } from '../lib/signal.js';
import { paletteDiagram } from './diagrams.js';

/** @type {Record<string, string>} */
const SCHEME_TITLES = {
  original: 'Keep the art’s own colours',
  cycle: 'In turn',
  random: 'At random',
  gamut: 'Random blends',
  walk: 'A slow drift',
  'log-periodic': 'In bands by size',
  orientation: 'By direction',
  motif: 'By motif',
  region: 'By region',
  rank: 'By nesting',
  site: 'By symmetry point',
  position: 'By position',
  image: 'From a picture',
};

/** The parameters of a scheme that name colours outside its palette. */
const NON_PALETTE_COLORS = /accent$|fold$|^mirror$/;

const isTransparent = () => nameOf(design().background) === 'transparent';
const background = () => textOf(design().background ?? namedPalette()?.background ?? '');

/**
 * Sets the palette to a list of colours. A named palette's background is written into the spec, so
 * that editing its colours does not lose it.
 * @param {string[]} colors
 * @param {string} [gesture]
 */
function setColors(colors, gesture) {
  change({ ...colorChange(recolored(colors)), background: background() || undefined }, gesture);
}

/**
 * @param {string} label
 * @param {() => string} get
 * @param {(color: string) => void} set
 */
function swatch(label, get, set) {
  return h('input', {
    type: 'color',
    class: 'swatch',
    'aria-label': label,
    value: () => hexOf(get()),
    oninput: (event) => set(event.target.value),
  });
}

function swatchSection() {
  const chosen = signal(0);
  const index = () => Math.min(chosen.get(), paletteColors().length - 1);
  /** @type {(position: number, color: string) => void} */
  const setAt = (position, color) =>
    setColors(
      paletteColors().map((old, i) => (i === position ? color : old)),
      `colour ${position}`,
    );
  const swatchAt = (/** @type {unknown} */ _, /** @type {number} */ position) =>
    populate(
      swatch(
        `Colour ${position + 1}`,
        () => paletteColors()[position] ?? '',
        (color) => setAt(position, color),
      ),
      { onfocus: () => chosen.set(position), 'data-chosen': () => index() === position },
    );
  const add = () => {
    chosen.set(paletteColors().length);
    setColors([...paletteColors(), '#d9c7a7']);
  };
  const remove = () => setColors(paletteColors().filter((_, position) => position !== index()));
  const rotate = () => setColors([...paletteColors().slice(1), paletteColors()[0]]);
  const isSingle = () => paletteColors().length < 2;
  const code = textInput({
    'aria-label': 'The chosen colour, as CSS',
    value: () => paletteColors()[index()] ?? '',
    onchange: (event) => setAt(index(), event.target.value.trim()),
  });
  return section(
    { title: 'Colours', pointers: '/color /palette' },
    h(
      'div',
      { class: 'swatches' },
      keyed(
        () => paletteColors().length,
        (length) => Array.from({ length }, swatchAt),
      ),
    ),
    h(
      'div',
      { class: 'row' },
      code,
      iconButton('minus', 'Remove this colour', { onclick: remove, disabled: isSingle }),
      iconButton('plus', 'Add a colour', { onclick: add }),
      iconButton('rotate', 'Swap the colours round', { onclick: rotate, disabled: isSingle }),
    ),
  );
}

function backgroundSection() {
  const set = (/** @type {string} */ color) =>
    change({ background: color || undefined }, 'background');
  const code = textInput({
    'aria-label': 'Background, as CSS',
    placeholder: 'Auto',
    value: background,
    onchange: (event) => set(event.target.value.trim()),
  });
  const isUnknown = () => isTransparent() || background() === '';
  return section(
    { title: 'Background', pointers: '/background' },
    h(
      'div',
      { class: 'row' },
      populate(swatch('Background', background, set), { 'data-unknown': isUnknown }),
      code,
      toggle({ label: 'None' }, { get: isTransparent, set: (on) => set(on ? 'transparent' : '') }),
    ),
  );
}

function paletteSection() {
  /**
   * A palette brings its own background and accents.
   * @param {string} name
   */
  function choose(name) {
    const next = recolored(name);
    const plain = Object.entries(next).filter(([key]) => !NON_PALETTE_COLORS.test(key));
    const background = isTransparent() ? 'transparent' : undefined;
    change({ ...colorChange({ ...Object.fromEntries(plain), type: next.type }), background });
  }
  return section(
    { title: 'Palettes' },
    choices({
      label: 'Palette',
      className: 'cards palettes',
      options: catalog.palettes.map((palette) => ({
        value: palette.name,
        label: titleOf(palette.name),
        picture: paletteDiagram(palette),
      })),
      get: () => namedPalette()?.name ?? '',
      set: choose,
    }),
  );
}

function schemeSection() {
  const family = catalog.schemes;
  const { chosen, choose, uploadField } = choiceWithImage(
    'A picture to take colours from',
    scheme,
    setScheme,
  );
  const picker = select(
    family.map(({ name }) => [name, SCHEME_TITLES[name] ?? titleOf(name)]),
    { get: chosen, set: (type) => choose({ type, palette: scheme().palette }) },
  );
  return section(
    { title: 'Scheme' },
    field({ label: 'How colours are dealt out', pointers: '/color/type' }, picker),
    hint(() => findByName(family, chosen())?.summary ?? ''),
    uploadField,
    parameters({ family, pointer: '/color', get: scheme, set: setScheme, except: ['palette'] }),
  );
}

export function colorPanel() {
  return [paletteSection(), swatchSection(), backgroundSection(), schemeSection()];
}
