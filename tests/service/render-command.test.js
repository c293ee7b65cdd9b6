// `gasket render`, run as a person or a script runs it.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import {
  BINARY,
  STALLED_SPEC,
  STALLING_BINARY,
  SMALL_SVG,
  temporaryFolder,
  until,
} from './harness.js';
import { pngSize } from './renders.js';

const SPEC = JSON.stringify({ motif: 'star', symmetry: 'p4', c: 1.2, N: 4, count: 12, seed: 1 });

/** A new folder that holds spec.json, with functions that run commands in it and read its files. */
function projectFolder(spec = SPEC) {
  const cwd = temporaryFolder();
  const pathOf = (name) => path.join(cwd, name);
  const exec = (command, args, options) => {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, ...options });
    assert.doesNotMatch(String(stderr), /Sanitizer|runtime error|CRITICAL/);
    return { status, stdout, stderr: String(stderr) };
  };
  const render = (line, options) =>
    exec(BINARY, ['render', ...(Array.isArray(line) ? line : line.split(' '))], options);
  fs.writeFileSync(pathOf('spec.json'), spec);
  return {
    cwd,
    pathOf,
    exec,
    render,
    read: (name) => fs.readFileSync(pathOf(name)),
    list: () => fs.readdirSync(cwd).sort(),
    succeed(line, options) {
      const result = render(line, options);
      assert.equal(result.status, 0, result.stderr);
      return result;
    },
  };
}

test('one run writes each format that the names ask for, in silence', () => {
  const { succeed, read } = projectFolder();
  const { stdout, stderr } = succeed(
    'spec.json -o a.PNG -o a.svg -o a.pdf -o a.tiff --output=a.json --width 64',
  );
  assert.equal(stdout + stderr, '');
  assert.deepEqual(pngSize(read('a.PNG')), [64, 64]);
  assert.match(String(read('a.svg')), /<svg /);
  assert.match(String(read('a.pdf')), /^%PDF-/);
  assert.match(String(read('a.tiff')), /^(II|MM)/);
  assert.equal(new Set(JSON.parse(read('a.json')).placements.map(({ i }) => i)).size, 12);
});

test('--format leaves alone the other outputs that name their own', () => {
  const { succeed, read } = projectFolder();
  assert.deepEqual(pngSize(succeed('spec.json -f png -o - -o a.json --width 9').stdout), [9, 9]);
  assert.equal(JSON.parse(read('a.json')).symmetry, 'p4');
});

test('a layout that is written beside a picture lists its inks', () => {
  const { succeed, read } = projectFolder();
  succeed('spec.json -o a.png -o a.json --width 9 --inks 3');
  assert.equal(JSON.parse(read('a.json')).inks.length, 3);
});

test('a spec reads alike from a file, standard input, the command line and UTF-16', () => {
  const { succeed, pathOf } = projectFolder();
  fs.writeFileSync(pathOf('wide.json'), `\ufeff${SPEC}\r\n`, 'utf16le');
  const layout = (source, options) => succeed([source, '-o', '-', '-f', 'json'], options).stdout;
  const expected = layout('spec.json');
  assert.equal(JSON.parse(expected).symmetry, 'p4');
  assert.deepEqual(layout('-', { input: SPEC }), expected);
  assert.deepEqual(layout(SPEC), expected);
  assert.deepEqual(layout('wide.json'), expected);
});

test('picture options are flags, however they are spelled', () => {
  const { succeed, read } = projectFolder();
  succeed('--width 2in --dpi=50 spec.json -o a.png --tiles 2x1');
  assert.deepEqual(pngSize(read('a.png')), [100, 50]);
  succeed('spec.json -o b.png --tile-width 20 --width 60 --height 40 --seamless');
  succeed('--Tile_Width=20 --width 60 --height 40 --seamless true -o c.png -- spec.json');
  assert.deepEqual(pngSize(read('b.png')), [60, 40]);
  assert.deepEqual(read('c.png'), read('b.png'));
});

test('a colourway changes the colours and moves nothing', () => {
  const { succeed, read } = projectFolder();
  succeed('spec.json -o a.json');
  succeed('spec.json -o b.json --color red,00f --background transparent');
  const [before, after] = ['a.json', 'b.json'].map((name) => JSON.parse(read(name)).placements);
  assert.deepEqual(
    after,
    before.map((motif) => ({ ...motif, color: motif.i % 2 ? '#0000ff' : '#ff0000' })),
  );
});

test('a random seed is printed, and the saved spec gives the same layout', () => {
  const { succeed, read } = projectFolder('{"count":20}');
  const { stderr } = succeed('spec.json -o a.json --save-spec saved.json');
  const { seed, c, N } = JSON.parse(read('saved.json'));
  assert.ok(stderr.includes(`c ${c}, N ${N}, seed ${seed}\n`), stderr);
  succeed('saved.json -o b.json');
  assert.deepEqual(read('b.json'), read('a.json'));
  assert.equal(succeed('spec.json -o c.json -q').stderr, '');
});

test('art is found beside its spec, and is never written over', () => {
  const { succeed, render, pathOf, read } = projectFolder();
  fs.mkdirSync(pathOf('art'));
  fs.writeFileSync(pathOf('art/é.svg'), SMALL_SVG);
  const spec = { motif: { type: 'file', path: 'é.svg' }, c: 1.1, N: 4, count: 5, seed: 1 };
  fs.writeFileSync(pathOf('art/spec.json'), JSON.stringify(spec));
  succeed('art/spec.json -o a.svg');
  assert.match(render('art/spec.json -o art/é.svg').stderr, /is art that the spec reads/);
  assert.equal(String(read('art/é.svg')), String(SMALL_SVG));
});

test('a warning goes to standard error, even with --quiet', () => {
  const { succeed } = projectFolder('{"count":3,"seed":1,"webhook":"http://127.0.0.1/done"}');
  assert.match(succeed('spec.json -o a.json -q').stderr, /^gasket: warning: .*`webhook`/);
});

test('a halt keeps the old file, and suggests an area rule that works', () => {
  const spec = { c: 1.8, N: 2, count: 500, seed: 1 };
  const { render, succeed, pathOf, read, list } = projectFolder(JSON.stringify(spec));
  fs.writeFileSync(pathOf('a.json'), 'old');
  const { status, stderr } = render('spec.json -o a.json -o b.svg');
  assert.equal(status, 1);
  assert.match(stderr, /^gasket: halted: .*motif \d+/);
  assert.deepEqual(list(), ['a.json', 'spec.json']);
  assert.equal(String(read('a.json')), 'old');
  const suggestion = JSON.parse(stderr.match(/^gasket: suggestion: (.*)$/m)[1]);
  succeed([JSON.stringify({ ...spec, ...suggestion }), '-o', 'a.json']);
  assert.equal(JSON.parse(read('a.json')).placements.length, 500);
});

test('work that cannot succeed exits with 1, names the cause and leaves nothing', () => {
  const { render, list } = projectFolder();
  for (const [line, cause] of [
    ['{"motif":"hart"} -o a.png', /invalid_value: \/motif: .*`heart`/],
    ['{"c":1.3,} -o a.png', /line 1, column 10/],
    ['{"\\u001b[2J":1} -o a.png', /unknown_field: \/\?\[2J:/],
    ['{"motif":{"type":"file","path":"no.svg"}} -o a.png', /no\.svg/],
    ['missing.json -o a.png', /missing\.json: No such file/],
    ['. -o a.png', /Is a directory/],
    ['/dev/zero -o a.png', /limit of 1048576 bytes/],
    ['/dev/zero -o a.png --spec-bytes 2KiB', /limit of 2048 bytes/],
    ['spec.json -o a.png -o no/b.png', /no\/b\.png: No such file/],
    ['spec.json -o a.png --motifs 11', /limit is 11\./],
    ['spec.json -o /dev/full -f svg', /No space left/],
  ]) {
    const { status, stderr } = render(line);
    assert.equal(status, 1, `${line}: ${stderr}`);
    assert.match(stderr, cause);
  }
  assert.deepEqual(list(), ['spec.json']);
});

test('a wrong command line exits with 2 and says what to change', () => {
  const { render, list, read } = projectFolder();
  for (const [line, advice] of [
    ['-o a.png', /Give a spec/],
    ['spec.json', /-o tile\.png/],
    ['spec.json a.png', /put -o before it/],
    ['spec.json -o', /needs a value/],
    ['spec.json -o a.png --widht 5', /`--width`/],
    ['spec.json -o a.png --seed 5', /goes in the spec/],
    ['spec.json -o a.png --width wide', /`width`/],
    ['spec.json -o a.png --width 5 --width 6', /`width`/],
    ['spec.json -o a.png --motifs many', /`--motifs` must be .* from 1 to /],
    ['spec.json -o a.gif', /png/],
    ['spec.json -o tile', /--format/],
    ['spec.json -o a.png -o ./a.png', /named twice/],
    ['spec.json -o ./spec.json', /is the spec/],
  ]) {
    const { status, stderr } = render(line);
    assert.equal(status, 2, `${line}: ${stderr}`);
    assert.match(stderr, advice);
  }
  assert.deepEqual(list(), ['spec.json']);
  assert.equal(String(read('spec.json')), SPEC);
});

test('when one file cannot be finished, none is replaced', () => {
  const { exec, pathOf, read, list } = projectFolder();
  fs.writeFileSync(pathOf('a.json'), 'old');
  const command = ['render', 'spec.json', '-o', 'a.json', '-o', 'b.png', '--width', '2000'];
  const { status, stderr } = exec('prlimit', ['--fsize=20000', BINARY, ...command]);
  assert.equal(status, 1);
  assert.match(stderr, /b\.png: File too large/);
  assert.equal(String(read('a.json')), 'old');
  assert.deepEqual(list(), ['a.json', 'spec.json']);
});

test('a replaced file keeps its mode, and a link stays a link', () => {
  const { succeed, pathOf, read } = projectFolder();
  fs.writeFileSync(pathOf('real.svg'), 'old', { mode: 0o600 });
  fs.symlinkSync('real.svg', pathOf('link.svg'));
  succeed('spec.json -o link.svg');
  assert.ok(fs.lstatSync(pathOf('link.svg')).isSymbolicLink());
  assert.match(String(read('real.svg')), /<svg /);
  assert.equal(fs.statSync(pathOf('real.svg')).mode & 0o777, 0o600);
});

test('an interrupted run leaves no file behind', async () => {
  const { cwd, list } = projectFolder(JSON.stringify(STALLED_SPEC));
  const child = spawn(STALLING_BINARY, ['render', 'spec.json', '-o', 'a.png'], {
    cwd,
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  await until(() => list().length === 2, 'the temporary file').finally(() => child.kill('SIGTERM'));
  assert.deepEqual(await exited, [null, 'SIGTERM']);
  assert.deepEqual(list(), ['spec.json']);
});

test('a terminal gets a progress bar and a summary, but no PNG bytes', () => {
  const { exec } = projectFolder('{"c":1.3,"N":2,"count":5000,"seed":1}');
  const onTerminal = (line) =>
    String(exec('script', ['-qec', `'${BINARY}' render ${line}`, '/dev/null']).stdout);
  const shown = onTerminal('spec.json -o a.png --width 200');
  assert.match(shown, /\rPlacing +\[[# ]{30}\] +\d+%/);
  assert.match(shown, /\r5000 motifs, \d\d\.\d% fill, c 1\.3, N 2, seed 1\r\n$/);
  assert.equal(onTerminal('spec.json -o a.png --width 200 --quiet'), '');
  assert.match(onTerminal('spec.json -o - -f png'), /is a terminal/);
});

test('--help lists every picture option within 80 columns', () => {
  const help = String(projectFolder().succeed('--help').stdout);
  const flags =
    'output width height dpi tiles tile-width seamless color palette background indexed';
  for (const flag of flags.split(' ')) assert.ok(help.includes(`--${flag} `), flag);
  assert.ok(help.split('\n').every((line) => line.length <= 80));
});

test('--list-colors prints the colours that --recolor changes', () => {
  const { succeed, render, read } = projectFolder('{"motif":["yin-yang","star"],"count":2}');
  assert.match(
    String(succeed('spec.json --list-colors').stdout),
    /^shape 0: (#1c1b22 #faf4e4|#faf4e4 #1c1b22)\nshape 1: none of its own\n$/,
  );
  succeed('spec.json -o a.svg --recolor 1c1b22:123456');
  assert.match(String(read('a.svg')), /#123456/);
  assert.equal(render('spec.json --list-colors -o - --format svg').status, 2);
});
