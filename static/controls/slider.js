// A slider, with a text box for values that are between its steps or beyond its ends.

import { h, populate, uniqueId } from '../lib/dom.js';
import { clamp, formatNumber } from '../lib/format.js';
import { button } from './button.js';
import { errorLine } from './errors.js';
import { hint, textInput, typedNumber } from './field.js';

/**
 * @typedef {object} Slider
 * @property {string} label
 * @property {string} [symbol] its name in the spec, where that differs
 * @property {string} [hint]
 * @property {string} [pointers]
 * @property {[string, string]} [ends] what each end means
 * @property {number} min
 * @property {number} max
 * @property {number} step
 * @property {boolean} [logarithmic]
 * @property {string} [unit] shown after the number; with '%', the value is a share
 * @property {() => number | undefined} get
 * @property {(value: number | string | undefined) => void} set gets a string if the
 * typed text is no number, so that the server can say what is wrong
 * @property {() => number | undefined} [automatic] the value when `get` has none; offers "Auto"
 */

const LOGARITHMIC_STOPS = 100;

/**
 * Maps between values and the track, whose positions are the whole numbers from 0 to `stops`.
 * `shareOf` gives a value's position from 0 to 1, and `valueAt` a position's value.
 * @param {Slider} slider
 */
function trackOf({ min, max, step, logarithmic }) {
  const stops = logarithmic ? LOGARITHMIC_STOPS : Math.round((max - min) / step);
  const toTrackScale = (/** @type {number} */ value) => (logarithmic ? Math.log(value) : value);
  const span = toTrackScale(max) - toTrackScale(min);
  return {
    stops,
    shareOf: (/** @type {number} */ value) =>
      (toTrackScale(clamp(value, min, max)) - toTrackScale(min)) / span,
    valueAt(/** @type {number} */ stop) {
      const along = toTrackScale(min) + (span * stop) / stops;
      const value = logarithmic ? Number(Math.exp(along).toPrecision(2)) : along;
      return Number((Math.round(value / step) * step).toFixed(6));
    },
  };
}

/**
 * @param {Slider} slider
 * @param {() => number} currentValue
 * @param {() => string} text
 */
function rangeInput(slider, currentValue, text) {
  const { stops, shareOf, valueAt } = trackOf(slider);
  const input = h('input', { type: 'range', id: uniqueId(), min: 0, max: stops });
  // Neighbouring stops may round to one value, and the thumb must still be able to pass them.
  const stop = () => {
    const value = currentValue();
    return valueAt(input.valueAsNumber) === value
      ? input.value
      : Math.round(shareOf(value) * stops);
  };
  return populate(input, {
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
function valueInput({ label, unit, set }, text) {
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
  const restingValue = valueAt(Math.round(stops / 3));
  const currentValue = () => get() ?? automatic?.() ?? restingValue;
  const isKnown = () => (get() ?? automatic?.()) !== undefined;
  const digits = unit === '%' || unit === '°' ? 1 : 3;
  const text = () =>
    isKnown() ? formatNumber(currentValue() * (unit === '%' ? 100 : 1), digits) + unit : '';
  const isAuto = () => Boolean(automatic) && get() === undefined;
  const track = rangeInput(slider, currentValue, text);
  const auto = {
    class: 'auto',
    'aria-label': `Auto: ${label}`,
    'aria-pressed': isAuto,
    onclick: () => set(isAuto() ? Number(currentValue().toPrecision(4)) : undefined),
  };
  return h(
    'div',
    { class: 'field slider', 'data-auto': isAuto },
    h('label', { for: track.id }, label, symbol && h('var', { 'aria-hidden': true }, symbol)),
    track,
    h('div', { class: 'slider-side' }, valueInput(slider, text), automatic && button(auto, 'Auto')),
    ends && h('div', { class: 'slider-ends' }, ...ends.map((end) => h('span', {}, end))),
    errorLine(slider.pointers),
    slider.hint && hint(slider.hint),
  );
}
