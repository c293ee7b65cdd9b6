// Builds the API reference's entry for one route: its parameters, its replies and a curl command.

import { codeBlock } from '../controls/code.js';
import { h } from '../lib/dom.js';
import { shellQuoted } from '../lib/format.js';
import { exampleOf, resolve, placeholderFor } from './description.js';
import { constraints, joined, paragraphs, definitionList, typeOf } from './schema.js';

/** @import { Child } from '../lib/dom.js' */
/** @import { Operation, OpenApiObject } from './description.js' */

/** @param {string} method */
export const methodBadge = (method) =>
  h('span', { class: `method ${method}` }, method.toUpperCase());

/** Content under a heading, or nothing. @type {(title: string, content: Child) => Child[]} */
export const titled = (title, content) => (content ? [h('h4', {}, title), content] : []);

/**
 * @param {string} id
 * @param {string} title
 * @param {Child[]} text
 * @param {Child[]} examples
 */
export function entry(id, title, text, examples) {
  return h(
    'article',
    { class: 'entry', id },
    h('div', { class: 'stack' }, h('h3', {}, h('a', { href: `#${id}` }, title)), ...text),
    h('div', { class: 'stack examples' }, ...examples),
  );
}

/** @param {unknown} value */
export function exampleBlock(value) {
  if (value === undefined) return null;
  return codeBlock(typeof value === 'string' ? value : JSON.stringify(value, null, 2));
}

/**
 * A request's or a reply's body.
 * @param {OpenApiObject} body
 */
function bodyOf({ description, content = {}, headers = {} }) {
  const schemas = Object.values(content).map(
    (/** @type {OpenApiObject} */ media) => media.schema ?? {},
  );
  const kinds = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  const parts = [
    joined(kinds.map(typeOf), ' or '),
    [Object.keys(content).join(', ')],
    [Object.keys(headers).join(', ').replace(/^./, 'with $&')],
  ];
  const nonEmptyParts = parts.filter((part) => part[0]);
  return [paragraphs(description), h('small', {}, ...joined(nonEmptyParts, ' · '))];
}

/**
 * The route's URL, with an example for each parameter.
 * @param {Operation} operation
 */
function urlOf({ path, parameters }) {
  const filled = path.replace(/{(\w+)}/g, (_, name) => {
    const parameter = parameters.find((each) => each.in === 'path' && each.name === name) ?? {};
    return String(exampleOf(parameter) ?? `$${name.toUpperCase()}`);
  });
  const spread = parameters.find((each) => each.in === 'query' && each.explode);
  const query = spread ? `?${new URLSearchParams(Object(exampleOf(spread)))}` : '';
  return `${location.origin}${filled}${query}`;
}

/** @param {Operation} operation */
function exampleCommand(operation) {
  const { content } = resolve(operation.requestBody ?? {});
  const json = content?.['application/json'];
  const url = urlOf(operation);
  const picture = /\.(png|svg|pdf|tif)(?=\?|$)/.exec(url);
  const method =
    operation.method === 'get' || content ? '' : `-X ${operation.method.toUpperCase()} `;
  const lines = [
    `curl ${method}"${url}"`,
    json && `-d ${shellQuoted(JSON.stringify(exampleOf(json) ?? {}))}`,
    content && !json && '--data-binary @drawing.svg',
    picture && `-o pattern.${picture[1]}`,
  ];
  return lines.filter(Boolean).join(' \\\n  ');
}

/**
 * @param {Operation} operation
 * @param {OpenApiObject} reply to a request that succeeds
 */
function examples(operation, { content = {} }) {
  const json = content['application/json'];
  const example = exampleOf(Object.values(content)[0] ?? {});
  const placeholder = json?.schema.$ref && placeholderFor(json.schema);
  return [
    ...titled('Try it', codeBlock(exampleCommand(operation))),
    ...titled('Reply', exampleBlock(example ?? placeholder)),
  ];
}

/** @param {Operation} operation */
export function operationEntry(operation) {
  const { operationId, summary, description, method, path, requestBody } = operation;
  const replies = Object.entries(operation.responses).map(([status, reply]) => ({
    status,
    reply: resolve(reply),
  }));
  const parameters = definitionList(
    operation.parameters.map(({ name, description, schema, required, in: where }) => [
      name,
      paragraphs(description),
      constraints(schema, `in the ${where}`, required && 'required'),
    ]),
  );
  const text = [
    h('p', { class: 'route' }, methodBadge(method), path ? h('code', {}, path) : 'to your server'),
    paragraphs(description),
    ...titled('Parameters', parameters),
    ...titled('Body', requestBody && definitionList([['body', ...bodyOf(resolve(requestBody))]])),
    ...titled(
      'Replies',
      definitionList(replies.map(({ status, reply }) => [status, ...bodyOf(reply)])),
    ),
  ];
  return entry(operationId, summary, text, path ? examples(operation, replies[0].reply) : []);
}
