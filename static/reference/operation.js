// One route: what it takes, what it gives, and a command to try.

import { codeBlock } from '../controls/code.js';
import { h } from '../lib/dom.js';
import { shellQuoted } from '../lib/format.js';
import { exampleOf, resolve, sketchOf } from './description.js';
import { facts, joined, paragraphs, terms, typeOf } from './schema.js';

/** @import { Child } from '../lib/dom.js' */
/** @import { Operation, Part } from './description.js' */

/** @param {string} method */
export const methodBadge = (method) =>
  h('span', { class: `method ${method}` }, method.toUpperCase());

/** @type {(title: string, content: Child) => Child[]} */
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

/** A request's or a reply's body. @param {Part} body */
function bodyOf({ description, content = {}, headers = {} }) {
  const schemas = Object.values(content).map((/** @type {Part} */ media) => media.schema ?? {});
  const kinds = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  const parts = [
    joined(kinds.map(typeOf), ' or '),
    [Object.keys(content).join(', ')],
    [Object.keys(headers).join(', ').replace(/^./, 'with $&')],
  ];
  const given = parts.filter((part) => part[0]);
  return [paragraphs(description), h('small', {}, ...joined(given, ' · '))];
}

/** @param {Operation} operation */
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
function curlOf(operation) {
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
 * @param {Part} reply to a request that succeeds
 */
function examples(operation, { content = {} }) {
  const json = content['application/json'];
  const example = exampleOf(Object.values(content)[0] ?? {});
  const sketch = json?.schema.$ref && sketchOf(json.schema);
  return [
    ...titled('Try it', codeBlock(curlOf(operation))),
    ...titled('Reply', exampleBlock(example ?? sketch)),
  ];
}

/** @param {Operation} operation */
export function operationEntry(operation) {
  const { operationId, summary, description, method, path, requestBody } = operation;
  const replies = Object.entries(operation.responses).map(([status, reply]) => ({
    status,
    reply: resolve(reply),
  }));
  const parameters = terms(
    operation.parameters.map(({ name, description, schema, required, in: place }) => [
      name,
      paragraphs(description),
      facts(schema, `in the ${place}`, required && 'required'),
    ]),
  );
  const text = [
    h('p', { class: 'route' }, methodBadge(method), path ? h('code', {}, path) : 'to your server'),
    paragraphs(description),
    ...titled('Parameters', parameters),
    ...titled('Body', requestBody && terms([['body', ...bodyOf(resolve(requestBody))]])),
    ...titled('Replies', terms(replies.map(({ status, reply }) => [status, ...bodyOf(reply)]))),
  ];
  return entry(operationId, summary, text, path ? examples(operation, replies[0].reply) : []);
}
