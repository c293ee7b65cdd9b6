// `gasket backup`, pg_dump, and restoring what each has written.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, statSync, watch, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it, test } from 'node:test';

import {
  Gasket,
  run,
  SMALL_SPEC,
  SMALL_SVG,
  startServer,
  temporaryFolder,
  until,
  withServer,
} from './harness.js';
import { startPostgres } from './postgres.js';
import { layoutHash } from './workers.js';

const key = 'a-key-that-only-tests-know';

/**
 * Calls `backUp` while jobs are being submitted and run. Resolves to a function which checks that
 * a server on the restored store has all that was acknowledged before the call.
 */
async function backUpUnderLoad(server, backUp) {
  const upload = await server.upload(SMALL_SVG);
  const done = await server.job(SMALL_SPEC);
  const hash = await layoutHash(server, done.id);
  const submitted = [];
  let isBackedUp = false;
  const submitJobs = async () => {
    while (!isBackedUp) submitted.push(await server.job(SMALL_SPEC));
  };
  const load = Promise.all([submitJobs(), submitJobs()]);
  await until(() => submitted.length >= 5, 'the load to begin');
  await backUp().finally(() => (isBackedUp = true));
  await load;

  return async (restored) => {
    assert.deepEqual((await restored.get(`/v1/assets/${upload.id}`)).json, upload);
    assert.equal((await restored.get(`${done.links.png}&width=32`, { key: null })).status, 200);
    const ids = (await restored.get('/v1/jobs?limit=1000')).json.jobs.map((job) => job.id);
    for (const { id } of submitted.slice(0, 5)) assert.ok(ids.includes(id));
    // The newest may have been queued or running.
    for (const id of ids.slice(0, 5)) {
      assert.equal((await restored.ended(id)).status, 'succeeded');
      assert.equal(await layoutHash(restored, id), hash);
    }
    await restored.job(SMALL_SPEC);
  };
}

function restore(file) {
  const data = temporaryFolder();
  copyFileSync(file, path.join(data, 'gasket.db'));
  return data;
}

test('a backup made under load is private, and restores jobs, uploads and links', async () => {
  const folder = temporaryFolder();
  const file = path.join(folder, "Ann's $1 backup?.db");
  const assertRestored = await withServer({ key }, (server) =>
    backUpUnderLoad(server, async () => {
      const ended = await run(['backup', file, '--data', server.data]);
      assert.deepEqual(ended, { status: 0, stdout: '', stderr: '' });
    }),
  );
  assert.deepEqual(readdirSync(folder), [path.basename(file)]);
  assert.equal(statSync(file).mode & 0o777, 0o600);
  await withServer({ key, data: restore(file) }, assertRestored);
});

test("a killed server's backup has the jobs that were only in its log", async () => {
  const server = await startServer();
  const { id } = await server.job(SMALL_SPEC);
  await server.kill();
  const file = path.join(temporaryFolder(), 'backup.db');
  assert.equal((await run(['backup', file], { env: { GASKET_DATA: server.data } })).status, 0);
  await withServer({ data: restore(file) }, async (restored) => {
    assert.equal((await restored.get(`/v1/jobs/${id}`)).json.status, 'succeeded');
  });
});

test('pg_dump under load, and pg_restore, do the same for PostgreSQL', async (t) => {
  const postgres = await startPostgres();
  t.after(() => postgres.stop());
  const file = path.join(temporaryFolder(), 'backup.dump');
  const assertRestored = await withServer({ key, args: postgres.args }, (server) =>
    backUpUnderLoad(server, async () => {
      const flags = ['--format=custom', `--file=${file}`, postgres.url];
      assert.equal((await run(flags, { binary: 'pg_dump' })).status, 0);
    }),
  );
  const empty = await postgres.createDatabase();
  execFileSync('pg_restore', ['--no-owner', `--dbname=${empty.url}`, file]);
  await withServer({ key, args: empty.args }, assertRestored);
});

describe('a backup that cannot be made says why, and leaves no file', () => {
  let server;
  before(async () => {
    server = await startServer();
    await server.job({ c: 1.1, N: 2, count: 50_000, seed: 1 });
  });
  after(() => server.stop());

  /** `words` makes the arguments from a path in an empty folder. */
  async function assertFails(words, status, message, options) {
    const folder = temporaryFolder();
    const env = { GASKET_DATA: server.data, ...options?.env };
    const ended = await run(['backup', ...words(`${folder}/backup.db`)], { ...options, env });
    assert.match(ended.stderr, message);
    assert.equal(ended.status, status);
    assert.deepEqual(readdirSync(folder), []);
  }

  it('with a wrong command line', async () => {
    for (const words of [() => [], () => ['-'], () => [''], (file) => [path.dirname(file)]]) {
      await assertFails(words, 2, /Name a file/);
    }
    await assertFails((file) => ['data', file], 2, /one file.*--data/);
    await assertFails((file) => [file, '--dta', 'x'], 2, /Did you mean --data/);
    await assertFails((file) => [file, '--workers', '2'], 2, /`gasket work` only/);
    assert.match((await run(['backup', '--help'])).stdout, /^Usage: gasket backup FILE/);
    assert.match((await run(['--help'])).stdout, /\n +backup /);
  });

  it('when the store is in PostgreSQL, though an SQLite one is there too', () => {
    const env = { GASKET_DATABASE: `postgresql:///gasket?host=${temporaryFolder()}` };
    return assertFails((file) => [file], 2, /pg_dump --format=custom/, { env });
  });

  it('when the data folder has no store', async () => {
    const data = temporaryFolder();
    const words = (file) => [file, `--data=${data}`];
    await assertFails(words, 1, /No such file.*--data/);
    assert.deepEqual(readdirSync(data), []);
    writeFileSync(path.join(data, 'gasket.db'), '');
    await assertFails(words, 1, /none of Gasket's tables/);
    writeFileSync(path.join(data, 'gasket.db'), 'my notes\n'.repeat(999));
    await assertFails(words, 1, /not a database/);
  });

  it('when its folder is missing, or it outgrows the room', async () => {
    await assertFails((file) => [`${file}/deeper.db`], 1, /Cannot write .*No such file/);
    const wrapper = ['prlimit', '--fsize=100000'];
    await assertFails((file) => [file], 1, /Cannot copy .* to .*backup\.db/, { wrapper });
  });

  it('when the file exists', async () => {
    const file = path.join(temporaryFolder(), 'backup.db');
    writeFileSync(file, 'last week');
    await assertFails(() => [file], 1, /File exists.*new name/);
    assert.equal(readFileSync(file, 'utf8'), 'last week');
  });

  /** Starts a backup, and calls `interfere` with it once it has made its partial file. */
  async function interrupt(interfere) {
    const folder = temporaryFolder();
    const watcher = watch(folder);
    const backup = new Gasket(['backup', `${folder}/backup.db`, '--data', server.data]);
    watcher.once('change', () => interfere(backup, `${folder}/backup.db`));
    await backup.closed;
    watcher.close();
    return { backup, files: readdirSync(folder), folder };
  }

  it('when it is stopped', async () => {
    const { files } = await until(async () => {
      const result = await interrupt((backup) => backup.child.kill('SIGTERM'));
      return !result.files.includes('backup.db') && result; // it may have finished first
    }, 'a backup to be stopped in time');
    assert.deepEqual(files, []);
  });

  it('when the file appears meanwhile', async () => {
    const createOnly = (backup, file) => {
      try {
        writeFileSync(file, 'a rival', { flag: 'wx' });
      } catch (error) {
        assert.equal(error.code, 'EEXIST');
      }
    };
    const { files, folder } = await until(async () => {
      const result = await interrupt(createOnly);
      return /File exists/.test(result.backup.stderr) && result; // it may have finished first
    }, 'a backup to be overtaken');
    assert.deepEqual(files, ['backup.db']);
    assert.equal(readFileSync(`${folder}/backup.db`, 'utf8'), 'a rival');
  });
});
