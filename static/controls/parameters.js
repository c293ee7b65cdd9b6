// Controls for the parameters of a shape, an orientation, a density or a colour scheme, made from
// what the catalog says of them.

import { findByName } from '../design/catalog.js';
import { numberOf, textOf } from '../design/spec.js';
import { h, keyed } from '../lib/dom.js';
import { titleOf } from '../lib/format.js';
import { field, select, textInput, toggle, typedNumber } from './field.js';
import { slider } from './slider.js';

/** @import { Choice, Member, Parameter } from '../api/types.js' */
/** @import { Labelling } from './field.js' */
/** @import { Slider } from './slider.js' */

/** @typedef {{ get: () => unknown, set: (value: unknown) => void }} Binding */
/** @typedef {(parameter: Parameter, labels: Labelling, value: Binding) => HTMLElement} Builder */

/**
 * Narrower ranges for some parameters, where a slider across all that the server allows would be
 * too coarse. A value outside the range can still be typed.
 * @type {Record<string, Partial<Slider>>}
 */
const SLIDER_RANGES = {
  angle: { min: -180, max: 180, step: 1, unit: '°' },
  aspect: { min: 0.25, max: 4, logarithmic: true },
  points: { min: 3, max: 16 },
  sides: { min: 3, max: 12 },
  petals: { min: 3, max: 16 },
  period: { min: 1.5, max: 360, step: 0.5, logarithmic: true },
};

/** @type {Record<string, string>} */
const LABELS = { d: 'Path data', center: 'Centre', inner: 'Inner radius', aspect: 'Proportion' };

/** @type {Builder} */
function numberControl(parameter, labelling, { get, set }) {
  const { name, kind, minimum = 0, maximum = 100 } = parameter;
  const range = SLIDER_RANGES[name] ?? {};
  const fallback = numberOf(parameter.default);
  return slider({
    ...labelling,
    step: kind === 'integer' ? 1 : 0.01,
    ...range,
    min: Math.max(minimum, range.min ?? minimum),
    max: Math.min(maximum, range.max ?? minimum + 100),
    get: () => numberOf(get()) ?? fallback,
    set,
    automatic: fallback === undefined ? () => undefined : undefined,
  });
}

/** @param {string} text numbers separated by commas or spaces, JSON, or a word */
function parseText(text) {
  const numbers = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(typedNumber);
  if (numbers.length === 0) return undefined;
  if (numbers.every(Number.isFinite)) return numbers;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** @param {unknown} value */
function formatText(value) {
  if (Array.isArray(value) && value.every(Number.isFinite)) return value.join(', ');
  return textOf(value ?? '');
}

/** @type {Builder} */
function textControl({ name, kind, default: fallback }, labelling, { get, set }) {
  const read = kind === 'text' ? (/** @type {string} */ text) => text || undefined : parseText;
  const input = textInput({
    list: name === 'font' && 'fonts',
    placeholder: formatText(fallback),
    value: () => formatText(get()),
    onchange: (event) => set(read(event.target.value)),
  });
  return field(labelling, input);
}

/** @type {Builder} */
function nameControl({ names = [], default: fallback = '' }, labelling, { get, set }) {
  const options = (fallback ? names : ['', ...names]).map(
    (name) => /** @type {[string, string]} */ ([name, titleOf(name || 'auto')]),
  );
  const value = {
    get: () => String(get() ?? fallback),
    set: (/** @type {string} */ name) => set(name || undefined),
  };
  return field(labelling, select(options, value));
}

/** By the parameter's kind. Any other kind gets a text box. @type {Record<string, Builder>} */
const CONTROL_BUILDERS = {
  number: numberControl,
  integer: numberControl,
  name: nameControl,
  boolean: (parameter, labelling, { get, set }) =>
    toggle(labelling, { get: () => Boolean(get() ?? parameter.default), set }),
};

/** @param {Parameter} parameter */
const isForExperts = ({ name, kind }) => kind === 'other' || name === 'fill_rule';

/**
 * A control for each parameter of the chosen member of a family, rebuilt when the choice changes.
 * @param {object} choice
 * @param {Member[]} choice.family
 * @param {string} choice.pointer
 * @param {() => Choice} choice.get
 * @param {(choice: Choice, gesture: string) => void} choice.set
 * @param {string[]} [choice.except] parameters that have controls of their own
 */
export function parameters({ family, pointer, get, set, except = [] }) {
  /** @param {Parameter} parameter */
  const control = (parameter) => {
    const { name, kind, summary } = parameter;
    const pointers = `${pointer}/${name}`;
    const build = CONTROL_BUILDERS[kind] ?? textControl;
    return build(
      parameter,
      { label: LABELS[name] ?? titleOf(name), hint: summary, pointers },
      { get: () => get()[name], set: (value) => set({ ...get(), [name]: value }, pointers) },
    );
  };
  /** @param {Member} [member] */
  function controls(member) {
    // An upload's id comes from uploading, and a path on disk is for the command line.
    const hidden = ['id', 'path', ...except];
    const shown = member?.parameters.filter(({ name }) => !hidden.includes(name)) ?? [];
    const more = shown.filter(isForExperts).map(control);
    const folded = [h('summary', {}, 'More'), h('div', { class: 'stack' }, ...more)];
    return [
      ...shown.filter((parameter) => !isForExperts(parameter)).map(control),
      more.length > 0 && h('details', { class: 'more' }, ...folded),
    ];
  }
  return keyed(() => findByName(family, get().type), controls);
}
