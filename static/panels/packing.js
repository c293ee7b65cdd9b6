// The area rule in plain words, when to stop, and chance.

import { button } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { field, hint, section, textInput } from '../controls/field.js';
import { parameters } from '../controls/parameters.js';
import { slider } from '../controls/slider.js';
import { choiceWithImage } from '../controls/upload.js';
import { catalog, named } from '../design/catalog.js';
import { change, design, shuffle, tune } from '../design/design.js';
import { picture } from '../design/preview.js';
import { setRule } from '../design/rule.js';
import { choiceOf, numberOf, shortChoice, textOf } from '../design/spec.js';
import { titleOf } from '../lib/format.js';
import { icon } from '../lib/icons.js';
import { densityDiagram } from './diagrams.js';

/** @import { Choice } from '../api/types.js' */

const job = () => picture.get()?.job;

/** @param {'c' | 'N'} name */
function rule(name) {
  return {
    pointers: name === 'c' ? '/c /first_area' : '/N',
    get: () => numberOf(design()[name]),
    set: (/** @type {unknown} */ value) => setRule({ [name]: value }, name),
    automatic: () => numberOf(job()?.spec[name]),
  };
}

/** A search stops at the first limit that it meets, so each takes the place of the others.
 * @param {'fill' | 'count'} name
 */
function stop(name) {
  const none = { fill: undefined, count: undefined, min_size: undefined };
  return {
    pointers: `/${name}`,
    get: () => numberOf(design()[name]),
    set: (/** @type {unknown} */ value) => tune({ ...none, [name]: value }, name),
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
      ...{ least: 1.02, most: 1.6, step: 0.005 },
      ...rule('c'),
    }),
    slider({
      label: 'The largest ones',
      symbol: 'N',
      ends: ['One giant', 'Many alike'],
      ...{ least: 1, most: 200, step: 0.1, logarithmic: true },
      ...rule('N'),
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
      ...{ least: 0.1, most: 0.97, step: 0.01, unit: '%' },
      ...stop('fill'),
    }),
    slider({
      label: 'Number of motifs',
      ...{ least: 10, most: 100_000, step: 1, logarithmic: true },
      ...stop('count'),
    }),
    slider({
      label: 'Space around each',
      symbol: 'gap',
      pointers: '/gap',
      ...{ least: 0, most: 0.3, step: 0.005, unit: '%' },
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
  const again = button({ onclick: shuffle }, icon('shuffle'), 'Shuffle');
  const help = 'Any number or word. The same seed always gives the same pattern.';
  return section(
    { title: 'Chance' },
    field({ label: 'Seed', hint: help, pointers: '/seed' }, input, again),
  );
}

/** @param {string} text */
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
      look: 'cards',
      options: family.map(({ name }) => ({
        value: name,
        label: titleOf(name),
        picture: densityDiagram(name),
      })),
      get: chosen,
      set: (type) => choose({ type }),
    }),
    hint(() => named(family, chosen())?.summary ?? ''),
    uploadField,
    parameters({ family, pointer: '/density', get, set }),
  );
}

export const packingPanel = () => [sizeSection(), amountSection(), seedSection(), densitySection()];
