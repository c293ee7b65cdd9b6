// Reads the OpenAPI description.

import { request } from '../api/client.js';

/** Any object in the description. Its shape is OpenAPI's, and the linter holds it to that.
 * @typedef {Record<string, any>} Part
 */

/** @typedef {Part & { method: string, path: string, parameters: Part[] }} Operation */

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

/** @type {Part} */
export let description;

export async function loadDescription() {
  description = await (await request('/openapi.json')).json();
}

/**
 * Follows a $ref. What stands beside it wins over what it names.
 * @param {Part} part
 * @returns {Part}
 */
export function resolve({ $ref, ...own }) {
  if (!$ref) return own;
  const steps = String($ref).split('/').slice(1);
  return { ...resolve(steps.reduce((part, step) => part[step], description)), ...own };
}

/** @returns {Operation[]} in the description's order. A webhook has no path. */
export function operations() {
  const webhooks = Object.values(description.webhooks ?? {}).map((item) => ['', item]);
  return [...Object.entries(description.paths), ...webhooks].flatMap(([path, item]) =>
    Object.keys(item)
      .filter((method) => METHODS.includes(method))
      .map((method) => {
        const parameters = [...(item.parameters ?? []), ...(item[method].parameters ?? [])];
        return { ...item[method], method, path, parameters: parameters.map(resolve) };
      }),
  );
}

/**
 * @param {Part} part a schema, a parameter or a body
 * @returns {unknown}
 */
export function exampleOf(part) {
  const { example, examples = [], schema } = resolve(part);
  const [first] = Array.isArray(examples) ? examples : Object.values(examples).map((e) => e.value);
  return example ?? first ?? (schema && exampleOf(schema));
}

/** Deeper than this, a sketch only names a schema. */
const SKETCH_DEPTH = 2;

/**
 * A value in the shape of a schema, for those that have no example.
 * @param {Part} part
 * @returns {unknown}
 */
export function sketchOf(part, depth = 0) {
  const schema = resolve(part);
  const name = part.$ref?.split('/').pop();
  const [first] = schema.oneOf ?? schema.anyOf ?? schema.allOf ?? [];
  const fields = Object.entries(schema.properties ?? {});
  const isLong = fields.length > 8 || 'examples' in schema;
  if (name && (depth >= SKETCH_DEPTH || (depth > 0 && isLong))) return `<${name}>`;
  if (first) return sketchOf(first, depth);
  if (schema.items) return [sketchOf(schema.items, depth + 1)];
  if (fields.length === 0)
    return schema.const ?? `<${schema.format ?? [schema.type ?? 'any'].flat()[0]}>`;
  return Object.fromEntries(fields.map(([key, field]) => [key, sketchOf(field, depth + 1)]));
}
