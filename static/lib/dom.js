// Builds DOM elements, in the style of hyperscript: h('p', { class: 'hint' }, 'text'). A function
// given as an attribute or a child is evaluated again whenever a signal that it reads changes.
// Strings become text nodes and attribute values, and are never parsed as markup.

import { effect, watch } from './signal.js';

/** @typedef {Node | string | false | null | undefined | (() => string)} Child */
/** @typedef {string | number | boolean | null | undefined} Value */
/** @typedef {Record<string, Value | ((event: any) => unknown)>} Attributes */

/**
 * Sets one attribute, property or CSS variable. False, null and undefined remove an attribute,
 * except that ARIA attributes spell out "false".
 * @param {HTMLElement | SVGElement} element
 * @param {string} name
 * @param {unknown} value
 */
function assign(element, name, value) {
  if (name.startsWith('--')) element.style.setProperty(name, String(value ?? ''));
  else if (name === 'checked') Reflect.set(element, name, value);
  else if (name === 'value') assignValue(element, String(value ?? ''));
  else if (name.startsWith('aria-') && value !== undefined) element.setAttribute(name, `${value}`);
  else if (value === false || value === null || value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? '' : String(value));
}

/**
 * Sets an input's value, unless it is equal already: setting it would move the caret.
 * @param {Element} element
 * @param {string} value
 */
function assignValue(element, value) {
  if (Reflect.get(element, 'value') !== value) Reflect.set(element, 'value', value);
}

/**
 * @param {Child} child
 * @returns {(Node | string)[]}
 */
function nodesOf(child) {
  if (typeof child !== 'function') return child ? [child] : [];
  const text = document.createTextNode('');
  watch(child, (value) => (text.data = value));
  return [text];
}

/**
 * Adds attributes and children to an element, and returns it.
 *
 * `on...` attributes are listeners, and `--...` ones are CSS variables. Any other function, as an
 * attribute or a child, is kept up to date with the signals that it reads.
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function populate(element, attributes, ...children) {
  element.append(...children.flatMap(nodesOf));
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value !== 'function') assign(element, name, value);
    else if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else effect(() => assign(element, name, value(undefined)));
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return populate(document.createElement(tag), attributes, ...children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {SVGElement}
 */
export function svg(tag, attributes = {}, ...children) {
  return populate(
    document.createElementNS('http://www.w3.org/2000/svg', tag),
    attributes,
    ...children,
  );
}

/**
 * A part of the page that is built anew whenever `key` changes.
 * @template T
 * @param {() => T} key
 * @param {(key: T) => Child[]} build
 */
export function keyed(key, build) {
  const holder = h('span', { class: 'contents' });
  watch(key, (value) => holder.replaceChildren(...build(value).flatMap(nodesOf)));
  return holder;
}

/**
 * A part of the page that is there only while `condition` holds.
 * @param {() => boolean} condition
 * @param {() => Child} build
 */
export function when(condition, build) {
  return keyed(condition, (holds) => [holds && build()]);
}

/**
 * Turns text in which `backticks` mark code, as in the server's messages, into child nodes.
 * @param {string} text
 */
export function prose(text) {
  const parts = text.split('`').map((part, index) => (index % 2 ? h('code', {}, part) : part));
  return parts.filter(Boolean);
}

let nextId = 0;

export function uniqueId() {
  return `control-${nextId++}`;
}

/** @param {string} id of an element in the page's own HTML */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}
