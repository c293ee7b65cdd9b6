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

/** @returns {Operation[]} in the description's order */
export function operations() {
  return Object.entries(description.paths).flatMap(([path, item]) =>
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
