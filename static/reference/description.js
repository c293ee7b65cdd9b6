// Loads the server's OpenAPI description, and finds operations and examples in it.

import { request } from '../api/client.js';

/**
 * Any object in the description. Its shape is OpenAPI's, and the linter holds it to that.
 * @typedef {Record<string, any>} OpenApiObject
 */

/** @typedef {{ method: string, path: string, parameters: OpenApiObject[] }} Route */
/** @typedef {OpenApiObject & Route} Operation */

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

/** @type {OpenApiObject} */
export let description;

export async function loadDescription() {
  description = await (await request('/openapi.json')).json();
}

/**
 * Follows a $ref. Members beside the $ref override those of the object that it names.
 * @param {OpenApiObject} part
 * @returns {OpenApiObject}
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
 * @param {OpenApiObject} part a schema, a parameter or a body
 * @returns {unknown}
 */
export function exampleOf(part) {
  const { example, examples = [], schema } = resolve(part);
  const [first] = Array.isArray(examples) ? examples : Object.values(examples).map((e) => e.value);
  return example ?? first ?? (schema && exampleOf(schema));
}

/** Deeper than this, a placeholder gives only a schema's name. */
const MAX_PLACEHOLDER_DEPTH = 2;

/**
 * A placeholder in the shape of a schema, such as {"id":"<string>"}, for one that has no example.
 * @param {OpenApiObject} part
 * @returns {unknown}
 */
export function placeholderFor(part, depth = 0) {
  const schema = resolve(part);
  const name = part.$ref?.split('/').pop();
  const [first] = schema.oneOf ?? schema.anyOf ?? schema.allOf ?? [];
  const fields = Object.entries(schema.properties ?? {});
  const isLong = fields.length > 8 || 'examples' in schema;
  if (name && (depth >= MAX_PLACEHOLDER_DEPTH || (depth > 0 && isLong))) return `<${name}>`;
  if (first) return placeholderFor(first, depth);
  if (schema.items) return [placeholderFor(schema.items, depth + 1)];
  if (fields.length === 0)
    return schema.const ?? `<${schema.format ?? [schema.type ?? 'any'].flat()[0]}>`;
  return Object.fromEntries(fields.map(([key, field]) => [key, placeholderFor(field, depth + 1)]));
}
