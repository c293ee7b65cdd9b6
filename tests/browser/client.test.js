// Generates a TypeScript client from openapi.yaml, as a user would, and runs a job with it.
import assert from 'node:assert/strict';
import { copyFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import openapiTypescript, { astToString } from 'openapi-typescript';
import { PNG } from 'pngjs';
import ts from 'typescript';

import { ROOT, startServer, temporaryFolder } from '../service/harness.js';

/** Generates the types beside the client, compiles it strictly, and loads it. */
async function buildClient() {
  const folder = temporaryFolder();
  const inFolder = (name) => path.join(folder, name);
  const types = await openapiTypescript(pathToFileURL(path.join(ROOT, 'openapi.yaml')));
  writeFileSync(inFolder('gasket.d.ts'), astToString(types));
  writeFileSync(inFolder('package.json'), '{"type":"module"}');
  copyFileSync(new URL('client/run-job.ts', import.meta.url), inFolder('run-job.ts'));
  symlinkSync(path.join(ROOT, 'node_modules'), inFolder('node_modules'));

  const program = ts.createProgram([inFolder('run-job.ts')], {
    strict: true,
    skipDefaultLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const faults = ts.getPreEmitDiagnostics(program);
  assert.equal(ts.formatDiagnostics(faults, ts.createCompilerHost({})), '');
  program.emit();
  return import(pathToFileURL(inFolder('run-job.js')));
}

test('a TypeScript client generated from openapi.yaml type-checks and runs a job', async (t) => {
  const { runJob, FLOWERS, WRONG } = await buildClient();
  const server = await startServer();
  t.after(() => server.stop());

  const { count, png } = await runJob(server.url, FLOWERS, 320);
  assert.equal(count, 25);
  const { width, height } = PNG.sync.read(Buffer.from(png));
  assert.deepEqual([width, height], [320, 320]);
  await assert.rejects(runJob(server.url, WRONG, 320), /count/);
});
