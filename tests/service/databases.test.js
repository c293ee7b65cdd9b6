// A node beside a database as operators really run one: with locks, proxies, timeouts, encodings and
// rules of their own.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once, setMaxListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';

import { assertProblem, run, SMALL_SPEC, startServer, until } from './harness.js';
import { startPostgres } from './postgres.js';
import { KEY, RELEASES } from './releases.js';
import { startTlsProxy } from './tls-proxy.js';
import { untilReadiness } from './workers.js';

const MAX_CONNECTIONS = 9;
const CYRILLIC_SPEC = { ...SMALL_SPEC, c: 1.1, count: 3, motif: { type: 'text', text: 'Ж' } };

let postgres;

/** Starts a server on the database, and stops it after the test. */
async function serve(t, { args }, options) {
  const server = await startServer({ args, workers: 1, ...options });
  t.after(() => server.stop());
  return server;
}

/** Resolves to `column` of each of the nodes' backends that meets the condition. */
async function backends(database, column, condition = 'true') {
  const text = await database.query(
    `SELECT ${column} FROM pg_stat_activity WHERE datname = current_database()
     AND backend_type = 'client backend' AND application_name <> 'psql' AND ${condition}`,
  );
  return text.split('\n').filter(Boolean);
}

const LISTENING = "query LIKE 'LISTEN%'";

/** The process of the backend that a node listens through, once there is one. */
function listenerOf(database) {
  return until(async () => (await backends(database, 'pid', LISTENING))[0], 'a listener');
}

/** Repeats a request that fails, for several rounds of maintenance. The node must stay ready. */
async function assertStaysReady(server, send, ...problem) {
  for (let round = 0; round < 10; round++) {
    assertProblem(await send(), ...problem);
    assert.equal((await server.get('/readyz')).status, 200);
    await sleep(60);
  }
}

/** Floods a server whose store is locked, and then calls `release`. */
async function assertOutlastsLock(server, release) {
  try {
    // If each waited 5 s for a connection of its own, they would take minutes.
    const signal = AbortSignal.timeout(60_000);
    setMaxListeners(0, signal);
    let answered = 0;
    const submit = () => server.post('/v1/jobs', SMALL_SPEC, { signal }).finally(() => answered++);
    const replies = Promise.all(Array.from({ length: 200 }, submit));
    await until(async () => (await server.metric('gasket_http_connections')) > 200, 'the flood');
    assert.ok(answered < 100, `/metrics waited for ${answered} other requests`);
    for (const reply of await replies) {
      assertProblem(reply, 503, 'store_unavailable', /holds a lock/);
    }
    await untilReadiness(server, 503);
  } finally {
    await release();
  }
  await untilReadiness(server, 200);
  await server.job(SMALL_SPEC);
}

describe('beside a database', { concurrency: 4 }, () => {
  before(async () => (postgres = await startPostgres()));
  after(() => postgres.stop());

  it('a locked table is named as the cause, and backends do not pile up behind it', async (t) => {
    const database = await postgres.createDatabase();
    const server = await serve(t, database);
    const { links } = await server.job(SMALL_SPEC);
    const release = await database.hold('LOCK TABLE gasket_jobs');
    try {
      const askSixTimes = () =>
        Promise.all(Array.from({ length: 6 }, () => server.get(links.self)));
      await askSixTimes();
      await sleep(500);
      const replies = askSixTimes();
      await sleep(1000);
      const { length } = await backends(database, 'pid');
      assert.ok(length <= MAX_CONNECTIONS, `${length} backends`);
      await untilReadiness(server, 503);
      for (const reply of [...(await replies), await server.get('/readyz')]) {
        assertProblem(reply, 503, 'store_unavailable', /holds a lock/);
      }
      assert.match((await server.logged('store_unavailable')).detail, /lock timeout/);
    } finally {
      await release();
    }
    await untilReadiness(server, 200);
    await server.job(SMALL_SPEC);
  });

  it('requests do not queue behind a locked table, and nor does /metrics', async (t) => {
    const database = await postgres.createDatabase();
    const server = await serve(t, database);
    await assertOutlastsLock(server, await database.hold('LOCK TABLE gasket_jobs'));
  });

  it("nor do they behind another program's write to an SQLite store", async (t) => {
    const server = await serve(t, { args: [] });
    const sqlite = spawn('sqlite3', [path.join(server.data, 'gasket.db')]);
    sqlite.stdin.write('.timeout 60000\nBEGIN IMMEDIATE;\n.print held\n');
    await once(sqlite.stdout, 'data');
    await assertOutlastsLock(server, () => sqlite.stdin.end());
  });

  it('a server that falls silent costs one timeout, not one for each connection', async (t) => {
    const database = await postgres.createDatabase();
    const proxy = await startTlsProxy(database);
    t.after(() => proxy.close());
    const server = await serve(t, proxy, { workers: 0 });
    await until(async () => {
      await Promise.all(Array.from({ length: 20 }, () => server.get('/v1/jobs')));
      return (await backends(database, 'pid')).length > 5;
    }, 'the pool to fill');
    const unanswered = proxy.fallSilent();
    await untilReadiness(server, 503);
    await server.kill();
    assert.equal(unanswered.size, 1);
  });

  it('a backend whose slow statement was given up does not linger', async (t) => {
    const database = await postgres.createDatabase();
    const server = await serve(t, database);
    await database.query(`
      CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN PERFORM pg_sleep(600); RETURN NEW; END';
      CREATE TRIGGER dawdle BEFORE INSERT ON gasket_jobs FOR EACH ROW EXECUTE FUNCTION dawdle()`);
    const reply = await server.post('/v1/jobs', SMALL_SPEC);
    assert.equal((await server.get('/readyz')).status, 200);
    const sleepers = () => backends(database, 'pid', "wait_event = 'PgSleep'");
    await until(async () => (await sleepers()).length === 0, 'the backend to end', 30);
    assertProblem(reply, 503, 'store_unavailable', /takes too long/);
  });

  it("one locked row fails only its own requests, within the operator's lock_timeout", async (t) => {
    const database = await postgres.createDatabase();
    const env = { PGOPTIONS: '-c lock_timeout=20ms' };
    const server = await serve(t, database, { env });
    const { links } = await server.job(SMALL_SPEC);
    const release = await database.hold('UPDATE gasket_jobs SET progress = progress');
    try {
      const signal = AbortSignal.timeout(45_000); // ten waits of the usual 5 s would pass it
      const remove = () => server.request('DELETE', links.self, { signal });
      await assertStaysReady(server, remove, 503, 'store_unavailable', /holds a lock/);
    } finally {
      await release();
    }
  });

  it('replies of every size come through a proxy that sends 16 KB TLS records', async (t) => {
    const proxy = await startTlsProxy(await postgres.createDatabase());
    t.after(() => proxy.close());
    const server = await serve(t, proxy, { workers: 0 });
    // A row of 5 KB that straddles two records leaves libpq's buffer too full for the second.
    const motif = { type: 'path', d: `M0 0H9V9${' '.repeat(4500)}z` };
    for (let count = 1; count <= 20; count++) {
      await server.submit({ ...SMALL_SPEC, motif });
      const reply = await server.get('/v1/jobs');
      assert.equal(reply.json.jobs?.length, count, reply.text);
    }
  });

  it('idle_session_timeout costs a node neither its connections nor its pictures', async (t) => {
    const database = await postgres.createDatabase();
    await postgres.query(`ALTER DATABASE ${database.name} SET idle_session_timeout = '500ms'`);
    const server = await serve(t, database);
    const picture = `${(await server.job(SMALL_SPEC)).links.png}?width=64`;
    await server.get(picture);
    const listener = await listenerOf(database);
    await sleep(1500);
    await server.get(picture);
    assert.equal(await server.metric('gasket_cache_misses_total'), 1);
    assert.equal(await listenerOf(database), listener);
  });

  it('a dropped listener loses only the pictures of jobs deleted meanwhile', async (t) => {
    const database = await postgres.createDatabase();
    const server = await serve(t, database);
    const [kept, deleted] = [await server.job(SMALL_SPEC), await server.job(SMALL_SPEC)];
    const statusOf = async (job) => (await server.get(`${job.links.png}?width=64`)).status;
    assert.deepEqual([await statusOf(kept), await statusOf(deleted)], [200, 200]);

    await database.query(`DELETE FROM gasket_jobs WHERE id = '${deleted.id}'`);
    await database.query(`SELECT pg_terminate_backend(${await listenerOf(database)})`);
    await until(async () => (await statusOf(deleted)) === 404, 'the cache to forget');
    assert.equal(await statusOf(kept), 200);
    assert.equal(await server.metric('gasket_cache_misses_total'), 2);
  });

  it('a database that cannot hold all text is refused, and left empty', async () => {
    const database = await postgres.createDatabase('LATIN1');
    const { status, stderr } = await run(['work', ...database.args], {
      wrapper: ['timeout', '30'],
    });
    assert.match(stderr, /encoding is LATIN1.*createdb --encoding=UTF8/);
    assert.equal(status, 1);
    assert.equal(await database.query("SELECT * FROM pg_tables WHERE schemaname = 'public'"), '');
  });

  it('SQL_ASCII, which converts nothing, holds all text', async (t) => {
    const server = await serve(t, await postgres.createDatabase('SQL_ASCII'));
    assert.equal((await server.job(CYRILLIC_SPEC)).spec.motif.text, 'Ж');
  });

  it("release 1.0's store in LATIN1 opens, and refuses only the text it cannot hold", async (t) => {
    const database = await postgres.createDatabase('LATIN1');
    const input = gunzipSync(readFileSync(path.join(RELEASES, '1.0/postgres.sql.gz')));
    execFileSync('psql', ['-Xq', '--set=ON_ERROR_STOP=1', database.url], { input });
    const server = await serve(t, database, { key: KEY });
    const submit = () => server.post('/v1/jobs', CYRILLIC_SPEC);
    await assertStaysReady(server, submit, 500, 'store_refused', /encoding is not UTF8/);
    assert.equal((await server.logged('store_not_utf8')).encoding, 'LATIN1');
    assert.match((await server.logged('store_error')).detail, /no equivalent in encoding "LATIN1"/);
    await server.job(SMALL_SPEC);
  });

  it('a job whose result the database refuses fails at once, and says so', async (t) => {
    const database = await postgres.createDatabase();
    const server = await serve(t, database);
    await database.query('ALTER TABLE gasket_layouts ADD CHECK (length(bytes) < 10)');
    const { id } = await server.submit(SMALL_SPEC);
    const job = await server.get(`/v1/jobs/${id}`, { headers: { prefer: 'wait=30' } });
    assert.deepEqual([job.json.status, job.json.error?.code], ['failed', 'store_refused']);
    assert.equal(await server.metric('gasket_job_retries_total'), 0);
  });

  it('a read-only database is named as the cause, and still read', async (t) => {
    const database = await postgres.createDatabase();
    const url = `${database.url}&target_session_attrs=any`;
    const server = await serve(t, { args: ['--database', url] });
    const { links } = await server.job(SMALL_SPEC);
    await postgres.query(`ALTER DATABASE ${database.name} SET default_transaction_read_only = on`);
    await backends(database, 'pg_terminate_backend(pid, 30000)');
    await until(
      async () => {
        await server.post('/v1/jobs', SMALL_SPEC);
        return /read-only/.test((await server.get('/readyz')).json.detail);
      },
      '/readyz to name the cause',
      30,
    );
    assertProblem(await server.post('/v1/jobs', SMALL_SPEC), 503, 'store_unavailable', /read-only/);
    assert.equal((await server.get(links.self)).status, 200);
  });

  it('backends are called gasket, unless PGAPPNAME names them', async (t) => {
    for (const [env, name] of [
      [{}, 'gasket'],
      [{ PGAPPNAME: 'patterns-eu' }, 'patterns-eu'],
    ]) {
      const database = await postgres.createDatabase();
      await serve(t, database, { env });
      await listenerOf(database);
      assert.deepEqual(await backends(database, 'DISTINCT application_name'), [name]);
    }
  });

  it('PGTARGETSESSIONATTRS applies', async () => {
    const options = { env: { PGTARGETSESSIONATTRS: 'standby' }, wrapper: ['timeout', '30'] };
    const { stderr } = await run(['work', ...postgres.args], options);
    assert.match(stderr, /not in hot standby/);
  });

  it('PGCONNECT_TIMEOUT applies', async (t) => {
    // This server takes longer than the usual 3 s to turn a client away.
    const slow = net.createServer((socket) => {
      socket.on('error', () => {}).resume();
      setTimeout(() => socket.end(), 4000);
    });
    await once(slow.listen(0, '127.0.0.1'), 'listening');
    t.after(() => slow.close());
    const url = `postgresql://gasket@127.0.0.1:${slow.address().port}/gasket`;
    const { stderr } = await run(['work', '--database', url], { env: { PGCONNECT_TIMEOUT: '60' } });
    assert.match(stderr, /closed the connection/);
  });
});
