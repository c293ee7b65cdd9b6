// The Packing panel: the area rule's c and N, when to stop, the seed, and the density.

import { button } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { field, hint, section, textInput } from '../controls/field.js';
import { parameters } from '../controls/parameters.js';
import { slider } from '../controls/slider.js';
import { choiceWithImage } from '../controls/upload.js';
import { catalog, findByName } from '../design/catalog.js';
import { change, design, shuffle, changeRule, printableSize } from '../design/design.js';
import { picture } from '../design/preview.js';
import { setRule } from '../design/rule.js';
import { choiceOf, numberOf, shortChoice, textOf } from '../design/spec.js';
import { titleOf } from '../lib/format.js';
import { icon } from '../lib/icons.js';
import { densityDiagram } from './diagrams.js';

/** @import { Choice } from '../api/types.js' */

const job = () => picture.get()?.job;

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
    slider({
      label: 'How fast they shrink',
      symbol: 'c',
      ends: ['Slowly: airy', 'Fast: tight'],
      min: 1.02,
      max: 1.6,
      step: 0.005,
      ...areaRuleBinding('c'),
    }),
    slider({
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

function amountSection() {
  return section(
    { title: 'Amount', pointers: '/min_size' },
    slider({
      label: 'Coverage',
      symbol: 'fill',
      ends: ['Scattered', 'Packed'],
      min: 0.1,
      max: 0.97,
      step: 0.01,
      unit: '%',
      ...stopRuleBinding('fill'),
    }),
    slider({
      label: 'Number of motifs',
      min: 10,
      max: 100_000,
      step: 1,
      logarithmic: true,
      ...stopRuleBinding('count'),
    }),
    slider({
      label: 'Space around each',
      symbol: 'gap',
      pointers: '/gap',
      min: 0,
      max: 0.3,
      step: 0.005,
      unit: '%',
      get: () => numberOf(design().gap) ?? 0,
      set: (gap) => change({ gap: gap || undefined }, 'gap'),
    }),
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

export const packingPanel = () => [sizeSection(), amountSection(), seedSection(), densitySection()];
