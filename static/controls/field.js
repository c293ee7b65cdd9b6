// The basic form controls, and the sections and labelled fields that hold them.

import { h, populate, prose, uniqueId } from '../lib/dom.js';
import { signal } from '../lib/signal.js';
import { errorLine } from './errors.js';

/** @import { Attributes, Child } from '../lib/dom.js' */

/**
 * @typedef {object} Labelling
 * @property {string} label
 * @property {string} [hint]
 * @property {string} [pointers] the parts of the spec whose errors show here, separated by spaces
 */

/**
 * @param {{ title: string, pointers?: string, aside?: Child }} heading
 * @param {Child[]} children
 */
export function section({ title, pointers, aside }, ...children) {
  const heading = h('div', { class: 'section-heading' }, h('h2', {}, title), aside);
  return h('section', { class: 'section' }, heading, errorLine(pointers), ...children);
}

/**
 * A section that is folded until the visitor opens it.
 * @param {{ title: string, pointers?: string, status: () => string }} heading
 * @param {Child[]} children
 */
export function disclosure({ title, pointers, status }, ...children) {
  const summary = h('summary', {}, h('h2', {}, title), h('span', { class: 'status' }, status));
  const body = h('div', { class: 'stack' }, errorLine(pointers), ...children);
  return h('details', { class: 'section' }, summary, body);
}

/** @param {string | (() => string)} text */
export function hint(text) {
  return h('p', { class: 'hint' }, ...(typeof text === 'string' ? prose(text) : [text]));
}

/**
 * @param {Labelling} labelling
 * @param {HTMLElement} input
 * @param {Child[]} beside
 */
export function field({ label, hint: help, pointers }, input, ...beside) {
  input.id = uniqueId();
  return h(
    'div',
    { class: 'field' },
    h('label', { for: input.id }, label),
    h('div', { class: 'row' }, input, ...beside),
    errorLine(pointers),
    help && hint(help),
  );
}

/**
 * A text box. If `value` is a function the box follows it, except while the visitor is typing.
 * @param {Attributes} attributes
 */
export function textInput({ value, ...attributes }) {
  const plain = { type: 'text', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };
  const input = h('input', { class: 'input', ...plain, ...attributes });
  if (typeof value !== 'function') return input;
  const typing = signal(false);
  return populate(input, {
    oninput: () => typing.set(true),
    onchange: () => typing.set(false),
    onblur: () => typing.set(false),
    value: () => (typing.get() ? input.value : value(undefined)),
  });
}

/**
 * Parses a typed number, or gives NaN. A comma is a decimal point, unless it groups thousands.
 * @param {string} text
 */
export function typedNumber(text) {
  const bare = text.replace(/[\s%°×]/g, '');
  const grouped = /^[1-9]\d{0,2}(,\d{3})+$/.test(bare);
  return bare === '' ? NaN : Number(bare.replace(/,/g, grouped ? '' : '.'));
}

/**
 * A box for a number above zero. It takes each good value as it is typed, and puts the last good
 * one back when it is left.
 * @param {{ get: () => number, set: (value: number) => void }} value
 */
export function amountInput({ get, set }) {
  return textInput({
    inputmode: 'decimal',
    value: () => String(Number(get().toFixed(3))),
    oninput: (event) => {
      const typed = typedNumber(event.target.value);
      const isValid = typed > 0 && Number.isFinite(typed);
      event.target.setAttribute('aria-invalid', String(!isValid));
      if (isValid) set(typed);
    },
    onblur: (event) => event.target.removeAttribute('aria-invalid'),
  });
}

/**
 * @param {[value: string, label: string][]} options
 * @param {{ get: () => string, set: (value: string) => void }} value
 */
export function select(options, { get, set }) {
  return h(
    'select',
    { class: 'input', value: get, onchange: (event) => set(event.target.value) },
    ...options.map(([value, label]) => h('option', { value }, label)),
  );
}

/**
 * @param {Labelling} labelling
 * @param {{ get: () => boolean, set: (value: boolean) => void }} value
 */
export function toggle({ label, hint: help, pointers }, { get, set }) {
  const onchange = (/** @type {{ target: HTMLInputElement }} */ event) => set(event.target.checked);
  const input = h('input', { type: 'checkbox', role: 'switch', checked: get, onchange });
  return h(
    'div',
    { class: 'field' },
    h('label', { class: 'toggle' }, label, input),
    errorLine(pointers),
    help && hint(help),
  );
}
