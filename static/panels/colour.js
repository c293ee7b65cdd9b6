// Colours. None of these changes moves a motif, or needs a new job.

import { iconButton } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { field, hint, section, select, textInput, toggle } from '../controls/field.js';
import { parameters } from '../controls/parameters.js';
import { choiceWithImage } from '../controls/upload.js';
import { catalog, named } from '../design/catalog.js';
import {
  hexOf,
  namedPalette,
  paletteColours,
  recoloured,
  scheme,
  setScheme,
} from '../design/colours.js';
import { change, design } from '../design/design.js';
import { nameOf, textOf } from '../design/spec.js';
import { fill, h, keyed } from '../lib/dom.js';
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
const OWN_COLOURS = /accent$|fold$|^mirror$/;

const isTransparent = () => nameOf(design().background) === 'transparent';
const background = () => textOf(design().background ?? namedPalette()?.background ?? '');

/**
 * A palette's own background is kept as the palette is edited.
 * @param {string[]} colours
 * @param {string} [gesture]
 */
function setColours(colours, gesture) {
  change({ color: recoloured(colours), background: background() || undefined }, gesture);
}

/**
 * @param {string} label
 * @param {() => string} get
 * @param {(colour: string) => void} set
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
  const index = () => Math.min(chosen.get(), paletteColours().length - 1);
  /** @type {(at: number, colour: string) => void} */
  const setAt = (at, colour) =>
    setColours(
      paletteColours().map((old, place) => (place === at ? colour : old)),
      `colour ${at}`,
    );
  const swatchAt = (/** @type {unknown} */ _, /** @type {number} */ at) =>
    fill(
      swatch(
        `Colour ${at + 1}`,
        () => paletteColours()[at] ?? '',
        (colour) => setAt(at, colour),
      ),
      { onfocus: () => chosen.set(at), 'data-chosen': () => index() === at },
    );
  const add = () => {
    chosen.set(paletteColours().length);
    setColours([...paletteColours(), '#d9c7a7']);
  };
  const remove = () => setColours(paletteColours().filter((_, at) => at !== index()));
  const rotate = () => setColours([...paletteColours().slice(1), paletteColours()[0]]);
  const isSingle = () => paletteColours().length < 2;
  const code = textInput({
    'aria-label': 'The chosen colour, as CSS',
    value: () => paletteColours()[index()] ?? '',
    onchange: (event) => setAt(index(), event.target.value.trim()),
  });
  return section(
    { title: 'Colours', pointers: '/color /palette' },
    h(
      'div',
      { class: 'swatches' },
      keyed(
        () => paletteColours().length,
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
  const set = (/** @type {string} */ colour) =>
    change({ background: colour || undefined }, 'background');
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
      fill(swatch('Background', background, set), { 'data-unknown': isUnknown }),
      code,
      toggle({ label: 'None' }, { get: isTransparent, set: (on) => set(on ? 'transparent' : '') }),
    ),
  );
}

function paletteSection() {
  /** A palette brings its own background and accents. @param {string} name */
  function choose(name) {
    const plain = Object.entries(recoloured(name)).filter(([key]) => !OWN_COLOURS.test(key));
    const background = isTransparent() ? 'transparent' : undefined;
    change({ color: Object.fromEntries(plain), background });
  }
  return section(
    { title: 'Palettes' },
    choices({
      label: 'Palette',
      look: 'cards palettes',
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
    hint(() => named(family, chosen())?.summary ?? ''),
    uploadField,
    parameters({ family, pointer: '/color', get: scheme, set: setScheme, except: ['palette'] }),
  );
}

export function colourPanel() {
  return [paletteSection(), swatchSection(), backgroundSection(), schemeSection()];
}
