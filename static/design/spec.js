// Reading and editing a spec. A link can put anything in one, so the readers take anything, and
// leave it to the server to say what is wrong.

/** @import { Choice, PictureOptions, Spec } from "../api/types.js" */

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
export function isObject(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * A name in lower case, or '' for what is not a string.
 * @param {unknown} value
 */
export const nameOf = (value) => (typeof value === 'string' ? value.trim().toLowerCase() : '');

/** @param {unknown} value */
export const numberOf = (value) => (typeof value === 'number' ? value : undefined);

/**
 * Both "star" and {"type":"star"} read as the second.
 * @param {unknown} value
 * @param {string} fallback
 * @returns {Choice}
 */
export function choiceOf(value, fallback) {
  if (isObject(value)) return { ...value, type: nameOf(value.type) || fallback };
  return { type: nameOf(value) || fallback };
}

/**
 * @param {unknown} value a choice, or a list of them
 * @param {string} fallback
 */
export function choicesOf(value, fallback) {
  const list = Array.isArray(value) && value.length > 0 ? value : [value];
  return list.map((item) => choiceOf(item, fallback));
}

/**
 * @template {Record<string, unknown>} T
 * @param {T} object
 */
export function withoutUndefined(object) {
  const kept = Object.entries(object).filter(([, value]) => value !== undefined);
  return /** @type {T} */ (Object.fromEntries(kept));
}

/**
 * The shortest way to write a choice.
 * @param {Choice} choice
 */
export function shortChoice(choice) {
  const kept = withoutUndefined(choice);
  return Object.keys(kept).length === 1 ? kept.type : kept;
}

/** @param {Choice[]} choices */
export function shortChoices(choices) {
  const list = choices.map(shortChoice);
  return list.length === 1 ? list[0] : list;
}

/**
 * A field's value as it stands in a query: a string as it is, and anything else as JSON.
 * @param {unknown} value
 */
export const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

/**
 * Splits off a spec's colours. They never move a motif, so they travel as picture options and need
 * no new job.
 * @param {Spec} spec
 * @returns {{ layout: Spec, colorway: PictureOptions }}
 */
export function splitSpec({ color, recolor, background, ...layout }) {
  const entries = Object.entries(withoutUndefined({ color, recolor, background }));
  return { layout, colorway: Object.fromEntries(entries.map(([name, v]) => [name, textOf(v)])) };
}

/**
 * A string that is equal for specs that differ only in the order of their fields.
 * @param {Spec} spec
 */
export function keyOf(spec) {
  return JSON.stringify(Object.entries(spec).sort(([a], [b]) => (a < b ? -1 : 1)));
}
