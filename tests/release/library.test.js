// The shared library as other programs meet it: those built for 1.0, the example in its manual, and
// `gasket render`. Everything here is compiled in a temporary folder, against the public headers.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';

import { RELEASE_BINARY, ROOT, temporaryFolder } from '../service/harness.js';

const FIXTURE_1_0 = `${ROOT}/tests/release/fixtures/1.0`;
const CC = 'gcc -std=c11 -Wall -Wextra -Werror';

const work = temporaryFolder();
const env = { ...process.env, LD_LIBRARY_PATH: work };
const sh = (command) =>
  execFileSync('sh', ['-ec', command], { cwd: work, env, encoding: 'utf8' }).trim();
const read = (name) => readFileSync(`${work}/${name}`);

const version = sh(`${RELEASE_BINARY} --version`).split(' ')[1];
sh(`MAKEFLAGS= make -s -C ${ROOT} build/libgasket.so.${version}`);
symlinkSync(`${ROOT}/build/libgasket.so.${version}`, `${work}/libgasket.so.1`);

/** The text of the public headers under an include folder, without comments. */
function declarations(include) {
  const folder = `${include}/gasket`;
  const headers = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
  return headers.join('').replace(/\/\*.*?\*\//gs, '');
}

const PROTOTYPES_1_0 = declarations(FIXTURE_1_0).match(/^\w[\w *]*\bgasket_\w+\([^;]*;/gm);
const FUNCTIONS_1_0 = PROTOTYPES_1_0.map((prototype) => /(\w+)\(/.exec(prototype)[1]).sort();

/** The functions that a binary exports or imports under a symbol version. */
function symbolsWithVersion(binary, node) {
  const symbols = sh(`nm -D ${binary}`).matchAll(/ (gasket_\w+)@@?(\S+)/g);
  return [...symbols]
    .filter((symbol) => symbol[2] === node)
    .map((symbol) => symbol[1])
    .sort();
}

test('the version GASKET_1 has the functions of 1.0, and no others', () => {
  assert.equal(FUNCTIONS_1_0.length, 25);
  assert.deepEqual(symbolsWithVersion('libgasket.so.1', 'GASKET_1'), FUNCTIONS_1_0);
});

test('a program built against 1.0 runs on this library, with the right results', () => {
  // All that the linker takes from a library is its name and its versioned symbols, so empty
  // functions under 1.0's version script stand in for 1.0 itself.
  mkdirSync(`${work}/1.0`);
  writeFileSync(`${work}/1.0/stub.c`, FUNCTIONS_1_0.map((name) => `void ${name}() {}`).join('\n'));
  sh(`gcc -shared -fPIC 1.0/stub.c -o 1.0/libgasket.so \\
          -Wl,-soname,libgasket.so.1,--version-script,${FIXTURE_1_0}/libgasket.map
      ${CC} -I${FIXTURE_1_0} ${ROOT}/tests/release/program_for_1_0.c -L1.0 -lgasket -o old`);
  assert.deepEqual(symbolsWithVersion('old', 'GASKET_1'), FUNCTIONS_1_0);

  sh(`LD_BIND_NOW=1 ./old >old.png
      ${RELEASE_BINARY} render '{"c":1.25,"N":2,"count":50,"seed":4}' --width 200 -o new.png`);
  assert.deepEqual(read('old.png'), read('new.png'));
});

test('each function of 1.0 has the same signature today', () => {
  // C refuses to declare a function again with other types.
  writeFileSync(`${work}/again.c`, `#include <gasket/gasket.h>\n${PROTOTYPES_1_0.join('\n')}\n`);
  assert.equal(sh(`${CC} -I${ROOT}/include -fsyntax-only again.c 2>&1`), '');
});

/** The names of the members of each struct that the headers define, by the struct's name. */
function structMembers(include) {
  const memberName = (member) => /\(\*(\w+)\)|(\w+)(?:\[\d+\])?$/.exec(member).slice(1).join('');
  const structs = declarations(include).matchAll(/typedef struct (\w+) {(.*?);\s*}/gs);
  return Object.fromEntries(
    [...structs].map(([, name, body]) => [name, body.split(';').map(memberName)]),
  );
}

test('each struct of 1.0 has the same members, size and offsets today', () => {
  const structs = structMembers(FIXTURE_1_0);
  const today = structMembers(`${ROOT}/include`);
  assert.equal(Object.keys(structs).length, 10);

  const expressions = declarations(FIXTURE_1_0).match(/\bGASKET_\w+(?=,)/g);
  for (const [name, members] of Object.entries(structs)) {
    // A new member could hide in the padding, where no size or offset would show it.
    assert.deepEqual(today[name], members);
    expressions.push(`sizeof(${name})`);
    for (const member of members) {
      expressions.push(`offsetof(${name}, ${member})`, `sizeof((${name} *)0)->${member}`);
    }
  }
  const prints = expressions.map((text) => `printf("${text} = %zu\\n", (size_t)${text});`);
  writeFileSync(
    `${work}/sizes.c`,
    `#include <gasket/gasket.h>\n#include <stdio.h>\nint main(void) {\n${prints.join('\n')}\n}\n`,
  );
  const measure = (include) => sh(`${CC} -I${include} sizes.c -o sizes; ./sizes`);
  assert.equal(measure(`${ROOT}/include`), measure(FIXTURE_1_0));
});

test('the example in docs/library.md writes the motifs of layout.json', () => {
  const [, source] = /^```c\n(.*?)^```/ms.exec(readFileSync(`${ROOT}/docs/library.md`, 'utf8'));
  writeFileSync(`${work}/outlines.c`, source);
  const svg = sh(`${CC} -I${ROOT}/include outlines.c libgasket.so.1 -o outlines; ./outlines`);

  const spec = JSON.parse(/json = (".*");/.exec(source)[1]);
  const { placements } = JSON.parse(
    sh(`${RELEASE_BINARY} render '${spec}' --palette navy,gold -f json -o -`),
  );
  const motifs = [...svg.matchAll(/matrix\((.*?)\)' fill='(.*?)'><(\w+)/g)];
  assert.equal(motifs.length, placements.length);
  for (const [index, [, matrix, color, element]] of motifs.entries()) {
    const expected = placements[index];
    assert.equal(color, expected.color);
    assert.equal(element, ['path', 'circle'][expected.shape]);
    matrix.split(' ').forEach((value, k) => assert.ok(Math.abs(value - expected.matrix[k]) < 1e-3));
  }
});

test('`gasket render` builds from the public headers and the shared library alone', () => {
  // Through this link the compiler sees src/cli, and no other folder of src.
  symlinkSync(`${ROOT}/src/cli`, `${work}/cli`);
  sh(`${CC} -D_GNU_SOURCE -I. -I${ROOT}/include cli/render/*.c cli/quantity.c \\
          ${ROOT}/tests/release/render_main.c libgasket.so.1 \\
          $(pkg-config --cflags --libs glib-2.0) -lm -o render`);

  const job = `'{"motif":"star","symmetry":"p4","count":20,"seed":1}' --width 64`;
  sh(`./render ${job} -o shared.png; ${RELEASE_BINARY} render ${job} -o static.png`);
  assert.deepEqual(read('shared.png'), read('static.png'));
  assert.equal(sh('./render --help'), sh(`${RELEASE_BINARY} render --help`));
});
