// A slider, with a box in which to type what it cannot reach.

import { fill, h, uniqueId } from '../lib/dom.js';
import { clamp, formatNumber } from '../lib/format.js';
import { button } from './button.js';
import { errorSlot } from './errors.js';
import { hint, textInput, typedNumber } from './field.js';

/**
 * @typedef {object} Slider
 * @property {string} label
 * @property {string} [symbol] its name in the spec, where that differs
 * @property {string} [hint]
 * @property {string} [pointers]
 * @property {[string, string]} [ends] what each end means
 * @property {number} least
 * @property {number} most
 * @property {number} step
 * @property {boolean} [logarithmic]
 * @property {'%' | '°'} [unit]
 * @property {() => number | undefined} get
 * @property {(value: number | string | undefined) => void} set a string is what could not be read
 * @property {() => number | undefined} [automatic] the value when `get` has none; offers "Auto"
 */

const LOGARITHMIC_STOPS = 100;

/**
 * How positions on the track stand for values.
 * @param {Slider} slider
 */
function trackOf({ least, most, step, logarithmic }) {
  const stops = logarithmic ? LOGARITHMIC_STOPS : Math.round((most - least) / step);
  const warp = logarithmic ? Math.log : Number;
  const span = warp(most) - warp(least);
  return {
    stops,
    shareOf: (/** @type {number} */ value) =>
      (warp(clamp(value, least, most)) - warp(least)) / span,
    valueAt(/** @type {number} */ stop) {
      const along = warp(least) + (span * stop) / stops;
      const value = logarithmic ? Number(Math.exp(along).toPrecision(2)) : along;
      return Number((Math.round(value / step) * step).toFixed(6));
    },
  };
}

/**
 * @param {Slider} slider
 * @param {() => number} shown
 * @param {() => string} text
 */
function range(slider, shown, text) {
  const { stops, shareOf, valueAt } = trackOf(slider);
  const input = h('input', { type: 'range', id: uniqueId(), min: 0, max: stops });
  // Neighbouring stops may round to one value, and the thumb must still be able to pass them.
  const stop = () => {
    const value = shown();
    return valueAt(input.valueAsNumber) === value
      ? input.value
      : Math.round(shareOf(value) * stops);
  };
  return fill(input, {
    value: stop,
    '--share': () => Number(stop()) / stops,
    'aria-valuetext': () => text() || 'Auto',
    oninput: () => slider.set(valueAt(input.valueAsNumber)),
  });
}

/**
 * @param {Slider} slider
 * @param {() => string} text
 */
function box({ label, unit, set }, text) {
  return textInput({
    class: 'slider-value',
    inputmode: 'decimal',
    'aria-label': `${label}, as a number`,
    value: text,
    onfocus: (event) => event.target.select(),
    onchange: (event) => {
      const typed = event.target.value.trim();
      const value = typedNumber(typed) / (unit === '%' ? 100 : 1);
      set(Number.isFinite(value) ? Number(value.toPrecision(12)) : typed || undefined);
    },
  });
}

/** @param {Slider} slider */
export function slider(slider) {
  const { label, symbol, unit = '', ends, get, set, automatic } = slider;
  const { valueAt, stops } = trackOf(slider);
  const middle = valueAt(Math.round(stops / 3));
  const shown = () => get() ?? automatic?.() ?? middle;
  const isKnown = () => (get() ?? automatic?.()) !== undefined;
  const text = () =>
    isKnown() ? formatNumber(shown() * (unit === '%' ? 100 : 1), unit ? 1 : 3) + unit : '';
  const isAuto = () => Boolean(automatic) && get() === undefined;
  const track = range(slider, shown, text);
  const auto = {
    class: 'auto',
    'aria-label': `Auto: ${label}`,
    'aria-pressed': isAuto,
    onclick: () => set(isAuto() ? Number(shown().toPrecision(4)) : undefined),
  };
  return h(
    'div',
    { class: 'field slider', 'data-auto': isAuto },
    h('label', { for: track.id }, label, symbol && h('var', { 'aria-hidden': true }, symbol)),
    track,
    h('div', { class: 'slider-side' }, box(slider, text), automatic && button(auto, 'Auto')),
    ends && h('div', { class: 'slider-ends' }, ...ends.map((end) => h('span', {}, end))),
    errorSlot(slider.pointers),
    slider.hint && hint(slider.hint),
  );
}
