// openapi.yaml against the server. The harness checks every reply; these check the rest.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';

import { specSchemas } from '../../scripts/spec-schemas.js';
import { checkSchema, description, resolve } from './contract.js';
import { run, startServer } from './harness.js';

let server, catalog;
before(async () => {
  server = await startServer({ workers: 0 });
  catalog = (await server.get('/v1/catalog')).json;
});
after(() => server.stop());

test("the spec's schemas are in step with the catalog (`make openapi` rewrites them)", () => {
  for (const [name, schema] of Object.entries(specSchemas(catalog))) {
    assert.deepEqual(description.components.schemas[name], schema, name);
  }
});

test('each path has exactly the methods that are described', async () => {
  for (const [template, item] of Object.entries(description.paths)) {
    const { headers } = await server.request('OPTIONS', template.replace(/\{\w+\}/g, '0'));
    const served = headers.allow
      .toLowerCase()
      .split(', ')
      .filter((method) => method !== 'head');
    const described = Object.keys(item).filter((key) => key !== 'parameters');
    assert.deepEqual(served.sort(), described.sort(), template);
  }
});

test('the picture options that are described are those of `gasket render`', async () => {
  const { parameters } = description.paths['/v1/jobs/{id}/tile.{format}'].get;
  const help = (await run(['render', '--help'])).stdout.split('Picture:')[1].split('\n\n')[0];
  assert.deepEqual(
    parameters.map((each) => resolve(each).name),
    [...help.matchAll(/^ +--([\w-]+)/gm)].map(([, flag]) => flag.replaceAll('-', '_')),
  );
});

test('every preset and example fits the schema, both as given and as a job echoes it', async () => {
  const { example } = description.components.requestBodies.Spec.content['application/json'];
  for (const spec of [example, ...catalog.presets.map((preset) => preset.spec)]) {
    checkSchema('Spec', spec);
    await server.submit(spec);
  }
});

test('the schema refuses what the server refuses', async () => {
  for (const spec of [
    { motif: 'hexagram' },
    { motif: { type: 'star', points: 2 } },
    { motif: { type: 'text' } },
    { symmetry: 'p5' },
    { c: 'high' },
    { orientation: { type: 'cycle', angles: 'all' } },
    { colour_scheme: 'red' },
  ]) {
    assert.throws(() => checkSchema('Spec', spec));
    assert.equal((await server.post('/v1/jobs', spec)).status, 422);
  }
});
