// Checks the server's replies against openapi.yaml: their status, headers and body.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { parse } from 'yaml';

export const description = parse(
  readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8'),
);

const ajv = new Ajv({ strict: false });
addFormats(ajv);
ajv.addSchema({ components: description.components }, 'api');

const routes = Object.entries(description.paths).map(([template, operations]) => ({
  pattern: new RegExp(`^${template.replaceAll('.', '\\.').replace(/\{\w+\}/g, '[^/]+')}$`),
  operations,
}));

/** Follows a `$ref` within the description. */
export function resolve(node) {
  const keys = node?.$ref?.split('/').slice(1);
  return keys ? resolve(keys.reduce((parent, key) => parent[key], description)) : node;
}

/** Fails unless `value` fits the schema with this name under `components`. */
export function checkSchema(name, value) {
  const validate = ajv.getSchema(`api#/components/schemas/${name}`);
  if (!validate(value)) {
    const faults = ajv.errorsText(validate.errors);
    assert.fail(`Not a ${name}: ${faults}\n${JSON.stringify(value).slice(0, 2000)}`);
  }
}

/** What the description says of this reply, or undefined if there is nothing to check. */
function describedResponse(method, target, status) {
  const route = routes.find(({ pattern }) => pattern.test(target.split('?')[0]));
  const operation = route?.operations[method === 'HEAD' ? 'get' : method.toLowerCase()];
  if (!operation) return status >= 400 ? description.components.responses.Problem : undefined;
  const response = operation.responses[status] ?? operation.responses[`${String(status)[0]}XX`];
  assert.ok(response, `openapi.yaml has no ${status} for ${method} ${target}`);
  return resolve(response);
}

/** Fails unless the description allows this status, these headers and this body. */
export function checkReply(method, target, reply) {
  const response = describedResponse(method, target, reply.status);
  if (!response) return;
  const summary = `${method} ${target} gave ${reply.status}`;
  for (const [name, header] of Object.entries(response.headers ?? {})) {
    assert.ok(
      !resolve(header).required || reply.headers[name.toLowerCase()],
      `${summary}, no ${name}`,
    );
  }
  if (!response.content) {
    assert.equal(reply.body.length, 0, `${summary} with a body`);
    return;
  }
  const type = reply.headers['content-type']?.split(';')[0];
  const content = response.content[type] ?? response.content['*/*'];
  assert.ok(content, `${summary} as ${type}`);
  if (reply.json !== undefined && content.schema?.$ref) {
    checkSchema(content.schema.$ref.split('/').pop(), reply.json);
  }
  if (reply.json && reply.status >= 400) assert.equal(reply.json.status, reply.status, summary);
}
