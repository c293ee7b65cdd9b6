// A real PostgreSQL for one test file.
import assert from 'node:assert/strict';
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { promisify } from 'node:util';

import { ROOT, temporaryFolder, until } from './harness.js';

const PSQL_FLAGS = ['--no-psqlrc', '--quiet', '--tuples-only', '--no-align'];

/** One of a server's databases. */
class Database {
  constructor(folder, name) {
    this.folder = folder;
    this.name = name;
    this.url = `postgresql:///${name}?host=${folder}&user=gasket`;
    /** What makes a node use it. */
    this.args = ['--database', this.url];
  }

  /** Runs SQL, and resolves to what psql prints. */
  async query(sql) {
    const { stdout } = await promisify(execFile)('psql', [...PSQL_FLAGS, '-c', sql, this.url]);
    return stdout.trim();
  }

  /** Runs SQL in a transaction that keeps its locks. Resolves to a function that ends it. */
  async hold(sql) {
    const psql = spawn('psql', [...PSQL_FLAGS, this.url], { stdio: ['pipe', 'pipe', 'inherit'] });
    const closed = once(psql, 'close');
    psql.stdin.write(`BEGIN; ${sql};\n\\echo held\n`);
    await once(psql.stdout, 'data');
    return async () => {
      psql.stdin.end();
      await closed;
    };
  }
}

/** The server, which is also its database `postgres`. */
class Postgres extends Database {
  #databaseCount = 0;

  constructor() {
    super(temporaryFolder(), 'postgres');
  }

  async createDatabase(encoding = 'UTF8') {
    const name = `test${++this.#databaseCount}`;
    await this.query(`CREATE DATABASE ${name} ENCODING '${encoding}' TEMPLATE template0`);
    return new Database(this.folder, name);
  }

  async start() {
    this.child = spawn(path.join(ROOT, 'tests/support/postgres.sh'), [this.folder], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    this.exited = once(this.child, 'exit');
    await until(() => {
      assert.equal(this.child.exitCode, null, 'PostgreSQL did not start');
      return spawnSync('pg_isready', ['--dbname', this.url]).status === 0;
    }, 'PostgreSQL to start');
    return this;
  }

  /** SIGINT is a fast shutdown. SIGQUIT is a crash, from which the next start must recover. */
  async stop(signal = 'SIGQUIT') {
    this.child.kill(signal);
    await this.exited;
  }
}

export function startPostgres() {
  return new Postgres().start();
}
