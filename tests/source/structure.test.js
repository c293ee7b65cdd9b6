// What keeps the source easy to find one's way in: calls go one way, and a name has one meaning.
// scripts/check-layers checks the order of the folders.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

const FILES = readdirSync('src', { recursive: true })
  .filter((name) => /\.[ch]$/.test(name))
  .map((name) => path.join('src', name));
const TEXT = new Map(FILES.map((file) => [file, readFileSync(file, 'utf8')]));

/** [name, source file] for each global symbol. `option` chooses the defined or the undefined. */
function symbols(option) {
  const objects = FILES.filter((file) => file.endsWith('.c')).map((file) =>
    file.replace(/c$/, 'o'),
  );
  const options = ['--extern-only', '--portability', '--print-file-name', option];
  const text = execFileSync('nm', [...options, ...objects], {
    cwd: 'build/obj',
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return [...text.matchAll(/^(\S+)\.o: (\S+)/gm)].map(([, stem, name]) => [name, `${stem}.c`]);
}

/** "name: file, file" for each name that `namesIn` finds in more than one file. */
function repeatedNames(namesIn) {
  const homes = new Map();
  for (const file of FILES) {
    for (const name of new Set(namesIn(file))) homes.set(name, [...(homes.get(name) ?? []), file]);
  }
  assert.ok(homes.size > 50, 'The names were not found');
  const repeated = [...homes].filter(([, files]) => files.length > 1);
  return repeated.map(([name, files]) => `${name}: ${files.join(', ')}`);
}

function matches(text, pattern) {
  return [...text.matchAll(pattern)].map((match) => match[1]);
}

function codeOf(file) {
  return TEXT.get(file).replace(/\/\*.*?\*\//gs, '');
}

test('no source files call each other in a circle', () => {
  const homes = new Map(symbols('--defined-only'));
  const calls = symbols('--undefined-only')
    .filter(([name]) => homes.has(name))
    .map(([name, caller]) => `${caller} ${homes.get(name)}\n`);
  assert.ok(calls.length > 100, 'The calls were not found');
  // tsort complains of each circle that it finds.
  assert.equal(String(spawnSync('tsort', { input: calls.join('') }).stderr), '');
});

test('no two headers share a name', () => {
  const headerName = (file) => (file.endsWith('.h') ? [path.basename(file)] : []);
  assert.deepEqual(repeatedNames(headerName), []);
});

test('no two types share a name', () => {
  const types = (file) => matches(codeOf(file), /\b(?:struct|enum|union) (\w+) \{/g);
  assert.deepEqual(repeatedNames(types), []);
});

test('no two constants share a name', () => {
  const constants = (file) => [
    ...matches(codeOf(file), /^#define (\w+)[ (]/gm),
    ...matches(codeOf(file), /\benum (?:\w+ )?\{([^}]*)\}/g).flatMap((members) =>
      matches(members, /(?:^|,)\s*([A-Z]\w*)/g),
    ),
  ];
  assert.deepEqual(repeatedNames(constants), []);
});

test('every source file opens with a comment that says what it is for', () => {
  const silent = FILES.filter((file) => !TEXT.get(file).startsWith('/* '));
  assert.deepEqual(silent, []);
});
