// Uploads from end to end: as motifs, decorations, regions and colour sources, and in each format.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { gzipSync } from 'node:zlib';

import { PNG } from 'pngjs';

import { ROOT, run, startServer, temporaryFolder } from './harness.js';

const EXAMPLE = path.join(ROOT, 'docs/examples/pomegranate.svg');
const RULE = { c: 1.15, N: 3, count: 40, seed: 1 };

const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${body}</svg>`;
const DISC = '<circle cx="50" cy="50" r="40" fill="#fff"/>';

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

async function uploadAsShape(file, options) {
  return { type: 'asset', id: (await server.upload(file)).id, ...options };
}

async function fetchResult(job, name) {
  const reply = await server.get(`/v1/jobs/${job.id}/${name}`);
  assert.equal(reply.status, 200, reply.text);
  return reply;
}

/** How many pixels of a PNG have each colour, as "rrggbbaa". */
function countColors(file) {
  const { data } = PNG.sync.read(file);
  const counts = new Map();
  for (let at = 0; at < data.length; at += 4) {
    const color = data.toString('hex', at, at + 4);
    counts.set(color, (counts.get(color) ?? 0) + 1);
  }
  return counts;
}

/** An opaque PNG, with the colour that `paint` gives for each pixel. */
function bitmap(side, paint) {
  const png = new PNG({ width: side, height: side });
  for (let k = 0; k < side * side; k++) {
    png.data.set([...paint(k % side, Math.floor(k / side)), 255], 4 * k);
  }
  return PNG.sync.write(png);
}

test('the example drawing keeps its colours, and is vector and defined once', async () => {
  const motif = await uploadAsShape(readFileSync(EXAMPLE));
  const job = await server.job({ motif, symmetry: 'p4m', ...RULE });
  assert.deepEqual(job.warnings, []);
  const colors = countColors((await fetchResult(job, 'tile.png')).body);
  assert.ok(colors.get('fdeed7ff') > 1000 && colors.get('9c1c38ff') > 1000);

  const { text } = await fetchResult(job, 'tile.svg');
  assert.equal(text.match(/<radialGradient/g).length, 1);
  assert.doesNotMatch(text, /<image/);

  const file = path.join(temporaryFolder(), 'tile.pdf');
  writeFileSync(file, (await fetchResult(job, 'tile.pdf?width=10in')).body);
  assert.doesNotMatch(execFileSync('pdfimages', ['-list', file], { encoding: 'utf8' }), / image /);
});

test('the server and the command line make the same pattern of a file', async () => {
  const spec = { symmetry: 'pg', orientation: 'random', ...RULE };
  const job = await server.job({
    ...spec,
    motif: await uploadAsShape(gzipSync(readFileSync(EXAMPLE))),
  });
  const output = path.join(temporaryFolder(), 'tile.png');
  const local = JSON.stringify({ ...spec, motif: { type: 'file', path: EXAMPLE } });
  assert.equal((await run(['render', local, '-o', output])).status, 0);
  assert.ok(readFileSync(output).equals((await fetchResult(job, 'tile.png')).body));
});

test('white line art takes the palette, in PNG and in SVG', async () => {
  const ring = svg('<circle cx="50" cy="50" r="40" fill="none" stroke="#fff" stroke-width="9"/>');
  const spec = { motif: await uploadAsShape(ring), color: ['#c03020', '#2040a0'], ...RULE };
  const job = await server.job(spec);
  const input = (await fetchResult(job, 'tile.svg')).body;
  const shown = execFileSync('rsvg-convert', { input, maxBuffer: 1 << 26 });
  for (const colors of [
    countColors((await fetchResult(job, 'tile.png')).body),
    countColors(shown),
  ]) {
    assert.ok(colors.get('c03020ff') > 1000 && colors.get('2040a0ff') > 1000);
  }
});

test('pale art of several colours gets a dark background', async () => {
  const motif = await uploadAsShape(svg(`${DISC}<circle cx="50" cy="50" r="9" fill="#ddd"/>`));
  const colors = countColors(
    (await fetchResult(await server.job({ motif, ...RULE }), 'tile.png')).body,
  );
  colors.delete('ffffffff');
  const [[background]] = [...colors].sort((a, b) => b[1] - a[1]);
  assert.ok(parseInt(background.slice(2, 4), 16) < 128, background);
});

test('a job warns of an opaque backdrop until the spec drops it', async () => {
  const file = svg(`<rect width="100" height="100" fill="#123456"/>${DISC}`);
  const kept = await server.job({ motif: await uploadAsShape(file), ...RULE });
  assert.match(kept.warnings.join(), /opaque backdrop/);
  assert.ok(countColors((await fetchResult(kept, 'tile.png')).body).has('123456ff'));

  const dropped = await server.job({
    motif: await uploadAsShape(file, { backdrop: 'drop' }),
    ...RULE,
  });
  assert.deepEqual(dropped.warnings, []);
  assert.ok(!countColors((await fetchResult(dropped, 'tile.png')).body).has('123456ff'));
});

test('an upload serves as a decoration', async () => {
  const art = svg(`${DISC}<circle cx="50" cy="50" r="20" fill="#0a7"/>`);
  const motif = { type: 'square', decoration: await uploadAsShape(art) };
  const job = await server.job({ motif, ...RULE });
  assert.ok(countColors((await fetchResult(job, 'tile.png')).body).get('00aa77ff') > 1000);
});

test('a bitmap on white serves as a region', async () => {
  const triangle = bitmap(200, (x, y) =>
    x > 20 && y < 180 && x < y ? [0, 0, 0] : [255, 255, 255],
  );
  const job = await server.job({ region: await uploadAsShape(triangle), ...RULE });
  const { tile, placements } = (await fetchResult(job, 'layout.json')).json;
  assert.ok(Math.abs(tile.height / tile.width - 1) < 0.02);
  assert.ok(placements.every(({ matrix }) => matrix[4] < matrix[5]));
});

test('a picture serves as a density map and as a source of colours', async () => {
  const { id } = await server.upload(bitmap(64, (x) => (x < 32 ? [0, 0, 64] : [255, 255, 192])));
  const image = { type: 'image', id };
  const job = await server.job({
    density: image,
    color: image,
    c: 1.02,
    N: 5,
    count: 200,
    seed: 1,
  });
  const { tile, placements } = (await fetchResult(job, 'layout.json')).json;
  const dark = placements.filter(({ matrix }) => matrix[4] < 0.45 * tile.width);
  assert.ok(dark.length > 0.6 * placements.length, `${dark.length} on the dark side`);
  assert.deepEqual([...new Set(dark.map(({ color }) => color))], ['#000040']);
});

test('nothing that an SVG links to is fetched or passed on', async (t) => {
  const requests = [];
  const listener = http.createServer((request, reply) => {
    requests.push(request.url);
    reply.end();
  });
  await new Promise((resolve) => listener.listen(0, '127.0.0.1', resolve));
  t.after(() => listener.close());
  const url = `http://127.0.0.1:${listener.address().port}/linked`;
  const file =
    `<?xml-stylesheet href="${url}" type="text/css"?>` +
    `<!DOCTYPE svg SYSTEM "${url}" [<!ENTITY external SYSTEM "${url}">]>` +
    svg(
      `<style>@import "${url}";</style><script>fetch("${url}")</script>&external;${DISC}` +
        `<image href="${url}" width="9" height="9"/><use href="${url}#a"/>` +
        `<rect width="9" height="9" fill="url(${url}#a)"/>`,
    );
  const job = await server.job({ motif: await uploadAsShape(file), ...RULE });
  assert.doesNotMatch((await fetchResult(job, 'tile.svg')).text, /linked|script/);
  assert.deepEqual(requests, []);
});

test('a file that cannot be used gets a problem that names the cause', async () => {
  const huge = bitmap(2, () => [0, 0, 0]);
  // The header's width and height.
  huge.writeUInt32BE(60000, 16);
  huge.writeUInt32BE(60000, 20);
  const cases = [
    ['8BPS', 400, 'unsupported_format'],
    [svg(DISC).slice(0, -20), 400, 'unreadable_image'],
    [svg(''), 422, 'no_ink'],
    [huge, 413, 'too_many_pixels'],
    [gzipSync(Buffer.alloc(20 << 20, ' ')), 413, 'upload_too_large'],
  ];
  for (const [body, status, code] of cases) {
    const reply = await server.request('POST', '/v1/assets', { body });
    assert.deepEqual([reply.status, reply.json.code], [status, code]);
  }
});
