// Gasket's SVG as Chromium shows it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';

import { RELEASE_BINARY } from '../service/harness.js';
import {
  assertAlike,
  BLACK_ON_BLACK,
  countUnblack,
  CROWD,
  decode,
  readPng,
  render,
} from '../service/renders.js';
import { launch } from './browser.js';

const TIMEOUT_MS = 300_000;

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** A screenshot of a white page with this body, in which `tile.svg` is the file. */
async function show(file, body, viewport, deviceScaleFactor = 1) {
  const page = await browser.newPage({ viewport, deviceScaleFactor });
  page.setDefaultTimeout(TIMEOUT_MS);
  await page.route('**/*', (route) =>
    route.fulfill(
      route.request().url().endsWith('.svg')
        ? { contentType: 'image/svg+xml', body: readFileSync(file) }
        : { contentType: 'text/html', body: `<!doctype html><body style="margin:0">${body}` },
    ),
  );
  await page.goto('http://localhost/');
  const picture = decode(await page.screenshot());
  await page.close();
  return picture;
}

async function assertShowsAsPng(files, tolerance) {
  const png = readPng(files.png);
  const viewport = { width: png.width, height: png.height };
  assertAlike(png, await show(files.svg, '<img src="tile.svg">', viewport), tolerance);
}

test('black on black shows no hairline at fractional scales', async () => {
  const band = (size) =>
    `<div style="height:200px;background:url(tile.svg) 0.3px 0/${size}"></div>`;
  const body = ['61.7px', '133.33px', '377.5px', '100.1%'].map(band).join('');
  for (const [spec, options] of BLACK_ON_BLACK) {
    const { svg } = await render(spec, ['svg'], options);
    for (const scale of [1, 1.25]) {
      const picture = await show(svg, body, { width: 600, height: 800 }, scale);
      assert.equal(countUnblack(picture), 0, `${JSON.stringify(options)} at ${scale}`);
    }
  }
});

test('painted motifs fused across mirrors look as in the PNG', async () => {
  const spec = { motif: ['yin-yang', 'flower'], symmetry: 'p4m', mirrors: 'cross' };
  const rule = { orientation: 'random', c: 1.2, N: 1, count: 20, seed: 1 };
  await assertShowsAsPng(await render({ ...spec, ...rule }, ['png', 'svg'], { width: 700 }));
});

test('an SVG of 100,000 motifs opens', async () => {
  const files = await render(CROWD, ['png', 'svg'], { width: 600 }, { binary: RELEASE_BINARY });
  await assertShowsAsPng(files, { mean: 5, far: 0.001 });
});
