// Which goals may call sudo. Make runs as a user who is not root, on a machine that seems to have no
// package installed, with a stand-in for sudo that only reports that it was called.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { ROOT, temporaryFolder } from '../service/harness.js';

const NOBODY = 65534;

const checkout = temporaryFolder();
for (const name of ['Makefile', 'mk', 'scripts', 'src', 'include', 'static', 'openapi.yaml']) {
  cpSync(path.join(ROOT, name), path.join(checkout, name), { recursive: true });
}
const standIns = path.join(checkout, 'bin');
mkdirSync(standIns);
for (const [name, script] of Object.entries({
  sudo: 'echo "sudo was called"; exit 1',
  'dpkg-query': 'echo installed dpkg',
  'apt-get': 'exit 1',
})) {
  writeFileSync(path.join(standIns, name), `#!/bin/sh\n${script}\n`);
  chmodSync(path.join(standIns, name), 0o755);
}
execFileSync('chmod', ['-R', 'a+rwX', checkout]);

function make(...goals) {
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const env = { PATH: `${standIns}:/usr/bin:/bin` };
  const { status, stdout, stderr } = spawnSync('make', goals, { cwd: checkout, env, ...user });
  assert.notEqual(status, 0);
  return `${stdout}${stderr}`;
}

test('run, test and deps install missing packages through sudo', () => {
  for (const goal of ['run', 'test', 'deps']) assert.match(make(goal), /sudo was called/, goal);
});

test('every other goal prints the command, and does not call sudo', () => {
  for (const goal of 'all check lint format fuzz bench gallery openapi install deb'.split(' ')) {
    const output = make(goal);
    assert.doesNotMatch(output, /sudo was called/, goal);
    assert.match(output, /^ +sudo scripts\/install-packages .*libjansson-dev/m, goal);
  }
});

test('deps refuses a kind of work that it does not know', () => {
  assert.match(make('deps', 'FOR=tests'), /FOR takes some of: build check test/);
});
