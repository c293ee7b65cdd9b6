// A real PostgreSQL for one test file.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

import { ROOT, temporaryFolder, until } from './harness.js';

class Postgres {
  folder = temporaryFolder();
  url = `postgresql:///postgres?host=${this.folder}&user=gasket`;
  /** What makes a node use it. */
  args = ['--database', this.url];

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
