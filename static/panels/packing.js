// The Packing panel: the area rule's c and N, when to stop, spacing, the seed, and the density.

import { button } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { field, hint, section, textInput } from '../controls/field.js';
import { parameters } from '../controls/parameters.js';
import { slider } from '../controls/slider.js';
import { choiceWithImage } from '../controls/upload.js';
import { catalog, findByName } from '../design/catalog.js';
import { change, design, shuffle, changeRule, printableSize } from '../design/design.js';
import { picture } from '../design/preview.js';
import { distanceOf, isComposed, isSet, MM_PER_UNIT } from '../design/print.js';
import { setRule } from '../design/rule.js';
import { choiceOf, numberOf, shortChoice, textOf } from '../design/spec.js';
import { keyed, when } from '../lib/dom.js';
import { titleOf } from '../lib/format.js';
import { icon } from '../lib/icons.js';
import { densityDiagram } from './diagrams.js';

/** @import { Choice } from '../api/types.js' */

/** The end of the spacing slider, as a share of the tile's width. */
const MAX_SPACING_SHARE = 0.06;
/** Scales that slider until a job has measured the tile. */
const USUAL_TILE_MM = 300;

const job = () => picture.get()?.job;

/**
 * A composed print chooses its own sizes and amounts. A first step of `c`, `N` or `fill` would make
 * its sizes firm, and `fill` and `count` leave out the fillers that a job's result includes. So
 * such a print has a field's slider only if it sets the field.
 * @param {string} name
 */
const isOffered = (name) => !isComposed(design()) || isSet(design()[name]);

/**
 * @param {string} name of the field
 * @param {Parameters<typeof slider>[0]} options
 */
const offeredSlider = (name, options) =>
  when(
    () => isOffered(name),
    () => slider(options),
  );

/**
 * Binds a slider to a parameter of the area rule.
 * @param {'c' | 'N'} name
 */
function areaRuleBinding(name) {
  return {
    pointers: name === 'c' ? '/c /first_area' : '/N',
    get: () => numberOf(design()[name]),
    set: (/** @type {unknown} */ value) => setRule({ [name]: value }, name),
    automatic: () => numberOf(job()?.spec[name]),
  };
}

/**
 * Binds a slider to a stop rule. A search stops at the first that it meets, so setting one removes
 * the others.
 * @param {'fill' | 'count'} name
 */
function stopRuleBinding(name) {
  const none = () => ({ fill: undefined, count: undefined, min_size: printableSize() });
  return {
    pointers: `/${name}`,
    get: () => numberOf(design()[name]),
    set: (/** @type {unknown} */ value) => changeRule({ ...none(), [name]: value }, name),
    automatic: () => job()?.result[name],
  };
}

function sizeSection() {
  return section(
    { title: 'Sizes', pointers: '/lead_areas' },
    offeredSlider('c', {
      label: 'How fast they shrink',
      symbol: 'c',
      ends: ['Slowly: airy', 'Fast: tight'],
      min: 1.02,
      max: 1.6,
      step: 0.005,
      ...areaRuleBinding('c'),
    }),
    offeredSlider('N', {
      label: 'The largest ones',
      symbol: 'N',
      ends: ['One giant', 'Many alike'],
      min: 1,
      max: 200,
      step: 0.1,
      logarithmic: true,
      ...areaRuleBinding('N'),
    }),
  );
}

/** The design's spacing. The server's copy stands in for a spelling such as "1/8 inch". */
function spacing() {
  const given = distanceOf(design().spacing ?? 0);
  return given ?? distanceOf(job()?.spec.spacing) ?? { amount: 0, unit: '%' };
}

/**
 * @param {string} unit
 * @param {number} tileMm
 */
function spacingSlider(unit, tileMm) {
  const isShare = unit === '%';
  const widest = MAX_SPACING_SHARE * (isShare ? 1 : tileMm / MM_PER_UNIT[unit]);
  const step = 10 ** Math.floor(Math.log10(widest / 20)); // a round one, for 20 to 200 stops
  return slider({
    label: 'Space between motifs',
    symbol: 'spacing',
    pointers: '/spacing',
    hint: isShare ? 'As a share of the tile’s width.' : undefined,
    min: 0,
    max: Math.round(widest / step) * step,
    step,
    unit,
    get: () => spacing().amount,
    set: (value = 0) => {
      const needsUnit = !isShare && typeof value === 'number';
      change({ spacing: needsUnit ? `${value}${unit}` : value }, 'spacing');
    },
  });
}

/** The slider is built anew for each unit and size of tile, which decide its range. */
function spacingControl() {
  const tileMm = () => job()?.result.tile.mm ?? USUAL_TILE_MM;
  const isShown = () => isComposed(design()) || isSet(design().spacing);
  return keyed(
    () => isShown() && `${spacing().unit} ${tileMm()}`,
    (key) => [key && spacingSlider(spacing().unit, tileMm())],
  );
}

function amountSection() {
  return section(
    { title: 'Amount', pointers: '/min_size' },
    offeredSlider('fill', {
      label: 'Coverage',
      symbol: 'fill',
      ends: ['Scattered', 'Packed'],
      min: 0.1,
      max: 0.97,
      step: 0.01,
      unit: '%',
      ...stopRuleBinding('fill'),
    }),
    offeredSlider('count', {
      label: 'Number of motifs',
      min: 10,
      max: 100_000,
      step: 1,
      logarithmic: true,
      ...stopRuleBinding('count'),
    }),
    offeredSlider('gap', {
      label: 'Space around each',
      symbol: 'gap',
      pointers: '/gap',
      min: 0,
      max: 0.3,
      step: 0.005,
      unit: '%',
      get: () => numberOf(design().gap) ?? 0,
      // A print keeps a gap of 0, or its slider would vanish in mid-drag.
      set: (gap) => change({ gap: isComposed(design()) ? gap : gap || undefined }, 'gap'),
    }),
    spacingControl(),
  );
}

function seedSection() {
  const input = textInput({
    value: () => textOf(design().seed ?? ''),
    oninput: () => change({ seed: seedOf(input.value) }, 'seed'),
  });
  const shuffleButton = button({ onclick: shuffle }, icon('shuffle'), 'Shuffle');
  const help = 'Any number or word. The same seed always gives the same pattern.';
  return section(
    { title: 'Chance' },
    field({ label: 'Seed', hint: help, pointers: '/seed' }, input, shuffleButton),
  );
}

/**
 * A whole number that JSON holds exactly, or else the text.
 * @param {string} text
 */
function seedOf(text) {
  return /^(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

function densitySection() {
  const family = catalog.densities;
  const get = () => choiceOf(design().density, 'uniform');
  /** @type {(choice: Choice, gesture?: string) => void} */
  const set = (choice, gesture) => change({ density: shortChoice(choice) }, gesture);
  const { chosen, choose, uploadField } = choiceWithImage('A grey picture to follow', get, set);
  return section(
    { title: 'Spread', pointers: '/density' },
    choices({
      label: 'Spread',
      className: 'cards',
      options: family.map(({ name }) => ({
        value: name,
        label: titleOf(name),
        picture: densityDiagram(name),
      })),
      get: chosen,
      set: (type) => choose({ type }),
    }),
    hint(() => findByName(family, chosen())?.summary ?? ''),
    uploadField,
    parameters({ family, pointer: '/density', get, set }),
  );
}

export const packingPanel = () => [
  when(() => isOffered('c') || isOffered('N'), sizeSection),
  amountSection(),
  seedSection(),
  densitySection(),
];
