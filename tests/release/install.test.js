// Installs Gasket under a temporary prefix, and tests what is there: the program, the library, the
// headers and the manual. Then builds the Debian package.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { PNG } from 'pngjs';

import { ROOT, temporaryFolder } from '../service/harness.js';

const [prefix, work] = [temporaryFolder(), temporaryFolder()];
const env = { ...process.env, MAKEFLAGS: '', PKG_CONFIG_PATH: `${prefix}/lib/pkgconfig` };
const sh = (command, cwd = work) =>
  execFileSync('sh', ['-ec', command], { cwd, env, encoding: 'utf8' }).trim();
const gasket = `${prefix}/bin/gasket`;
// A summary that runs on is indented further, and may begin with another flag's name.
const flagsOf = (command) =>
  sh(`${gasket} ${command} --help`).match(/(?<=^ {2,6}(-\w, )?)--[\w-]+/gm);

sh(`make install PREFIX=${prefix}`, ROOT);

test('the installed program renders a pattern outside the checkout', () => {
  sh(`${gasket} render '{"count":20,"seed":1}' -o tile.png --width 64`);
  assert.equal(PNG.sync.read(readFileSync(`${work}/tile.png`)).width, 64);
});

test('libgasket exports what its headers declare, and nothing else', () => {
  const exported = sh(`nm -D --defined-only ${prefix}/lib/libgasket.so`).match(/(?<= [^A] )\w+/g);
  const headers = sh(`cat ${prefix}/include/gasket/*.h`);
  const declared = headers.match(/(?<=^(?!typedef)\w[\w *]*)\bgasket_\w+(?=\()/gm);
  assert.deepEqual(new Set(exported), new Set(declared));
});

test('each public header stands alone, as strict C and as C++', () => {
  for (const compiler of ['gcc -std=c11 -x c', 'g++ -x c++']) {
    const flags = '-pedantic -Wall -Wextra -Werror -fsyntax-only $(pkg-config --cflags gasket)';
    assert.equal(sh(`${compiler} ${flags} ${prefix}/include/gasket/*.h 2>&1`), '');
  }
});

for (const compiler of ['gcc', 'g++']) {
  test(`a program built by ${compiler} with pkg-config renders what the command line does`, () => {
    sh(`${compiler} ${ROOT}/tests/release/example.c $(pkg-config --cflags --libs gasket) -o example
        LD_LIBRARY_PATH=${prefix}/lib ./example '{"count":50,"seed":4}' >library.png
        ${gasket} render '{"count":50,"seed":4}' --width 512 -o command.png`);
    assert.deepEqual(readFileSync(`${work}/library.png`), readFileSync(`${work}/command.png`));
  });
}

test('the manual page has an entry for every option', () => {
  const page = readFileSync(`${prefix}/share/man/man1/gasket.1`, 'utf8').replaceAll('\\-', '-');
  const entries = page.match(/(?<=^\\fB(-\w, )?)--[\w-]+/gm);
  assert.deepEqual(entries, ['serve', 'render', 'backup'].flatMap(flagsOf));
});

test('docs/operations.md has every setting', () => {
  const page = readFileSync(`${ROOT}/docs/operations.md`, 'utf8');
  const missing = flagsOf('serve').filter((flag) => !page.includes(`\`${flag}\``));
  assert.deepEqual(missing, []);
});

test('uninstalling leaves no file behind', () => {
  sh(`make uninstall PREFIX=${prefix}`, ROOT);
  assert.equal(sh(`find ${prefix} ! -type d`), '');
});

test('the Debian package brings its libraries and fonts, and keeps its settings private', () => {
  const deb = /build\/gasket_\S+\.deb/.exec(sh('make deb', ROOT))[0];
  const depends = sh(`dpkg-deb --field ${deb} Depends`, ROOT);
  for (const name of ['libmicrohttpd12', 'libcairo2', 'fonts-dejavu-core']) {
    assert.ok(depends.includes(name), depends);
  }
  const contents = sh(`dpkg-deb --contents ${deb}`, ROOT);
  assert.match(contents, /^-rwxr-xr-x root\/root .* \.\/usr\/bin\/gasket$/m);
  assert.match(contents, /^-rw------- root\/root .* \.\/etc\/gasket\/gasket\.env$/m);
  assert.match(contents, /systemd\/system\/gasket\.service$/m);
});
