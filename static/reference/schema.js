// Shows OpenAPI descriptions and JSON schemas as paragraphs and definition lists.

import { h, prose } from '../lib/dom.js';
import { resolve } from './description.js';

/** @import { Child } from '../lib/dom.js' */
/** @import { OpenApiObject } from './description.js' */

/** @type {Record<string, string>} */
const BOUNDS = {
  minimum: 'at least',
  exclusiveMinimum: 'above',
  maximum: 'at most',
  exclusiveMaximum: 'below',
  default: 'default',
};

/**
 * Paragraphs and `code` are all the Markdown that the description uses.
 * @param {string} [text]
 */
export function paragraphs(text = '') {
  const blocks = text.split(/\n\s*\n/).filter((block) => block.trim());
  return h('div', { class: 'prose' }, ...blocks.map((block) => h('p', {}, ...prose(block))));
}

/** Like Array.join, for lists of nodes. @type {(lists: Child[][], between: string) => Child[]} */
export const joined = (lists, between) =>
  lists.flatMap((list, index) => (index ? [between, ...list] : list));

/**
 * A schema in a few words, with links to those that it names.
 * @param {OpenApiObject} schema
 * @returns {Child[]}
 */
export function typeOf(schema) {
  const name = schema.$ref?.split('/').pop();
  const either = schema.oneOf ?? schema.anyOf;
  const values = schema.enum ?? ('const' in schema ? [schema.const] : null);
  if (name) return [h('a', { href: `#${name}` }, name)];
  if (either) return joined(either.map(typeOf), ' or ');
  if (schema.allOf) return joined(schema.allOf.map(typeOf), ' with ');
  if (values)
    return joined(
      values.map((/** @type {unknown} */ v) => [h('code', {}, `${v}`)]),
      ', ',
    );
  if (schema.properties) return ['these fields'];
  if (schema.items) return ['list of ', ...typeOf(schema.items)];
  return [[schema.type ?? 'any'].flat().join(' or ')];
}

/**
 * One line with a schema's type, its bounds and its default, and then `more`.
 * @param {OpenApiObject} schema
 * @param {Child[]} more
 */
export function constraints(schema, ...more) {
  const bounds = Object.keys(BOUNDS).filter((name) => name in schema);
  const words = bounds.map((name) => [`${BOUNDS[name]} ${JSON.stringify(schema[name])}`]);
  const all = [typeOf(schema), ...words, ...more.filter(Boolean).map((fact) => [fact])];
  return h('small', {}, ...joined(all, ' · '));
}

/** @param {[term: string, ...meaning: Child[]][]} rows */
export function definitionList(rows) {
  const row = (/** @type {typeof rows[0]} */ [term, ...meaning]) =>
    h('div', {}, h('dt', {}, h('code', {}, term)), h('dd', {}, ...meaning));
  return rows.length > 0 && h('dl', { class: 'terms' }, ...rows.map(row));
}

/**
 * Lists a schema's fields, and theirs in turn. It does not follow a $ref: a named schema has its
 * own entry.
 * @param {OpenApiObject} schema
 * @returns {Child[]}
 */
export function fieldsOf(schema) {
  const { properties = {}, required = [], items, allOf = [], oneOf = [], anyOf = [] } = schema;
  const rows = Object.entries(properties).map(([name, field]) => {
    const meaning = paragraphs(resolve(field).description);
    const about = constraints(field, required.includes(name) && 'required');
    return /** @type {[string, ...Child[]]} */ ([name, meaning, about, ...fieldsOf(field)]);
  });
  const inner = [items, ...allOf, ...oneOf, ...anyOf].filter(Boolean);
  return [definitionList(rows), ...inner.flatMap(fieldsOf)];
}
