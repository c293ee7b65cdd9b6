// A designer's commission, from uploads to colourways, through the API and `gasket render`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';

import { commission, DRAWINGS, uploadCommission } from './commission.js';
import { assertProblem, run, startServer } from './harness.js';
import { decode, difference, readPng, render } from './renders.js';

const MM = 1000 / 304.8;

/** The drawings' own colours. Each of the first three is in more than one drawing. */
const [ORANGE, TEAL, CREAM, GREEN] = ['e8743b', '2a9d8f', 'fbeed5', '5b8c3a'];

let server;
let spec;
let job;
let layout;

before(async () => {
  server = await startServer();
  spec = { ...(await uploadCommission(server)), seed: 1 };
  job = await server.job(spec);
  layout = (await server.get(job.links.layout)).json;
});
after(() => server.stop());

const scaleOf = ({ matrix: [a, b] }) => Math.hypot(a, b);
const isFlipped = ({ matrix: [a, b, c, d] }) => a * d - b * c < 0;
const degreesOf = ({ matrix: [, , c, d] }) => (Math.atan2(-c, d) * 180) / Math.PI;
const sum = (values) => values.reduce((total, value) => total + value, 0);

function spanOf({ circle, rings }) {
  if (circle) return 2 * circle[2];
  const points = rings.flat();
  return Math.max(
    ...points.map(([x, y]) => Math.max(...points.map(([u, v]) => Math.hypot(x - u, y - v)))),
  );
}

/** An upload's holes are filled, so its rings' areas add up. */
function areaOf({ circle, rings }) {
  if (circle) return Math.PI * circle[2] ** 2;
  const ringArea = (ring) =>
    sum(ring.map(([x, y], k) => ring.at(k - 1)[0] * y - ring.at(k - 1)[1] * x)) / 2;
  return sum(rings.map((ring) => Math.abs(ringArea(ring))));
}

async function picture(query = '') {
  const reply = await server.get(`${job.links.png}?width=300&${query}`);
  assert.equal(reply.status, 200, reply.text.slice(0, 999));
  return decode(reply.body);
}

/** The index of each pixel that has this colour, to within `levels` in each channel. */
function pixelsOf({ data }, color, levels = 0) {
  const wanted = Buffer.from(color, 'hex');
  const indices = Array.from({ length: data.length / 4 }, (_, k) => k);
  return indices.filter((k) =>
    wanted.every((level, c) => Math.abs(data[4 * k + c] - level) <= levels),
  );
}

test('layout.json gives the real size, and each motif its role, size, angle and flip', () => {
  const { tile, lattice, shapes, placements } = layout;
  assert.deepEqual(job.warnings, []);
  assert.ok(Math.abs(tile.mm - 304.8) < 1e-9);
  assert.deepEqual(lattice[0], [1000, 500]);
  assert.equal(placements.length, job.result.count);
  assert.equal(new Set(placements.map(({ shape }) => shape)).size, 6);
  const spans = shapes.map(spanOf);
  for (const placement of placements) {
    const span = spans[placement.shape] * scaleOf(placement);
    assert.equal(placement.role, spec.motif[placement.shape].role);
    assert.ok(span > 4 * MM - 1e-6, `a span of ${span}`);
    assert.ok(placement.role !== 'filler' || span < 6 * MM + 1e-6, `a dot of ${span}`);
    assert.ok(Math.abs(degreesOf(placement)) < 30 + 1e-6);
    assert.equal(placement.pinned, undefined);
  }
  const drawings = placements.filter(({ role }) => role !== 'filler');
  const flippedShare = drawings.filter(isFlipped).length / drawings.length;
  assert.ok(flippedShare > 0.2 && flippedShare < 0.8, `${flippedShare} are flipped`);
  assert.equal(layout.keep_out, undefined);
});

test("the result's cover and the region's shares are the areas of the outlines", () => {
  const areas = layout.shapes.map(areaOf);
  const shares = layout.placements.map((each) => (areas[each.shape] * scaleOf(each) ** 2) / 1e6);
  const listed = layout.regions[0].lead_areas;
  assert.equal(listed.length, shares.length);
  shares.forEach((share, i) => assert.ok(Math.abs(listed[i] / share - 1) < 1e-9));
  assert.ok(Math.abs(job.result.cover - sum(shares)) < 1e-9);
  assert.ok(job.result.cover >= 0.45, `a cover of ${job.result.cover}`);
});

test('three colourways recolour the drawings part by part, and move nothing', async () => {
  const original = await picture();
  const colorways = [
    { [ORANGE]: '35618f', [TEAL]: 'c94f4f' },
    { [TEAL]: '7a5c99', [GREEN]: 'd98ea4' },
    { [CREAM]: 'cfe8ff', [GREEN]: '24486b' },
  ];
  for (const map of colorways) {
    const pairs = Object.entries(map).map((pair) => pair.join(':'));
    const recolored = await picture(`recolor=${pairs}`);
    for (const color of [TEAL, GREEN]) {
      const before = pixelsOf(original, color);
      const now = new Set(pixelsOf(recolored, map[color] ?? color, 2));
      assert.ok(before.length > 100);
      assert.ok(before.filter((k) => now.has(k)).length > 0.95 * before.length, `${pairs}`);
    }
  }
  const madder = await picture('recolor=palette&palette=madder');
  assert.deepEqual(pixelsOf(madder, TEAL), []);
});

test('a picture with no size of its own is 12 inches wide', async () => {
  assert.equal(decode((await server.get(`${job.links.png}?dpi=20`)).body).width, 240);
});

test('the echoed spec, with a hero pinned elsewhere, keeps most of the print', async () => {
  const hero = layout.placements[0];
  const pin = {
    motif: hero.shape,
    at: [(hero.matrix[4] + 20) / 1000, hero.matrix[5] / 1000],
    size: (spanOf(layout.shapes[hero.shape]) * scaleOf(hero)) / 1000,
    angle: degreesOf(hero),
    flip: isFlipped(hero),
  };
  const edited = await server.job({ ...job.spec, pins: [pin] });
  const { placements } = (await server.get(edited.links.layout)).json;
  const pinned = placements.filter((placement) => placement.pinned);
  assert.deepEqual(
    pinned.map(({ shape, role }) => [shape, role]),
    [[hero.shape, 'hero']],
  );
  const matrices = new Set(placements.map(({ matrix }) => String(matrix)));
  const drawings = layout.placements.filter(({ role }) => role !== 'filler');
  const kept = drawings.filter(({ matrix }) => matrices.has(String(matrix)));
  assert.ok(!kept.includes(hero));
  assert.ok(kept.length >= drawings.length - 8, `${kept.length} of ${drawings.length} stay`);
});

test('`gasket render` makes the same print from the files', async () => {
  const fromFiles = commission(DRAWINGS.map((path) => ({ type: 'file', path })));
  const files = await render({ ...fromFiles, seed: 1 }, ['json', 'png'], { width: 300 });
  assert.deepEqual(JSON.parse(readFileSync(files.json)), layout);
  assert.equal(difference(readPng(files.png), await picture()).mean, 0);
});

test('a URL composes what the same spec does, keep-outs and pins included', async () => {
  const invitation = {
    size: '5in',
    spacing: '2 mm',
    arrange: 'even',
    flip: true,
    count: 12,
    gap: 0.1,
    motif: [{ type: 'ell', role: 'hero' }, 'star'],
    pins: [{ at: [0.2, 0.2], size: '1in' }],
    keep_out: [{ type: 'circle', box: [0.4, 0.4, 0.2, 0.2], color: 'blue' }],
    seed: 3,
  };
  const query = new URLSearchParams({ orientation: 'random', 'orientation.range': '20' });
  for (const [name, value] of Object.entries(invitation)) {
    query.set(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
  const fromUrl = await server.get(`/v1/render.png?${query}&width=50`);
  assert.equal(fromUrl.status, 200, fromUrl.text.slice(0, 999));
  const posted = await server.job({ ...invitation, orientation: { type: 'random', range: 20 } });
  assert.ok(fromUrl.body.equals((await server.get(`${posted.links.png}?width=50`)).body));
  assert.ok(pixelsOf(decode(fromUrl.body), '0000ff').includes(25 * 50 + 25));
  assert.ok(posted.result.cover < 0.9 * posted.result.fill);

  const { keep_out, shapes, placements } = (await server.get(posted.links.layout)).json;
  assert.deepEqual(keep_out, [{ circle: [500, 500, 100] }]);
  assert.deepEqual([shapes.length, placements.length], [2, 12]);
});

test('what cannot be met is refused by name, by the API and the command line alike', async () => {
  const hero = { type: 'star', role: 'hero', min_size: '14in' };
  const pins = [0.4, 0.5].map((x) => ({ at: [x, 0.5], size: 0.3 }));
  for (const [fields, code, pointer] of [
    [{ spacing: '3mm' }, 'missing_field', '/spacing'],
    [{ size: '12in', motif: hero, count: 1 }, 'no_room', '/motif/min_size'],
    [{ pins, count: 5 }, 'pin_collides', '/pins/1'],
    [{ spacing: 0.001, c: 2.5, N: 2, count: 12 }, 'halted', '/c'],
    [{ spacing: 0.001, count: 30_001 }, 'too_many_motifs', '/count'],
  ]) {
    const refused = { ...fields, seed: 1 };
    const reply = await server.post('/v1/render.png', refused);
    assertProblem(reply, 422, code);
    assert.equal(reply.json.pointer, pointer);
    const command = await run(['render', JSON.stringify(refused), '-o', '-', '--format', 'png']);
    assert.deepEqual([command.status, command.stdout], [1, '']);
    assert.ok(command.stderr.includes(`${code}: ${pointer}: ${reply.json.detail}`), command.stderr);
  }
});
