// Uploaded SVGs, as Gasket paints them and as Chromium does.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';

import { difference, openChromium, paintInGasket } from '../clipart/pictures.js';
import { temporaryFolder } from '../service/harness.js';
import { EQUIVALENTS, FEATURES } from './svg-features.js';

const file = path.join(temporaryFolder(), 'upload.svg');

let chromium;
before(async () => (chromium = await openChromium()));
after(() => chromium.close());

const whole = (body) =>
  body.startsWith('<svg xmlns')
    ? body
    : `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${body}</svg>`;

async function compare(inChromium, inGasket) {
  writeFileSync(file, whole(inGasket));
  const expected = await chromium.paint(whole(inChromium));
  const actual = await paintInGasket(file, expected.frames);
  return { amount: difference(expected, actual), warnings: actual.warnings.join('\n') };
}

for (const [name, body] of Object.entries(FEATURES)) {
  test(`an upload draws ${name} as Chromium does`, async () => {
    const { amount, warnings } = await compare(body, body);
    assert.ok(amount <= 1, `The pictures differ by ${amount}`);
    assert.doesNotMatch(warnings, /left/);
    if (!/filter|mask|clip|emoji|embedded/.test(name)) assert.doesNotMatch(warnings, /bitmaps/);
  });
}

for (const [name, [body, plain]] of Object.entries(EQUIVALENTS)) {
  test(`an upload draws ${name}`, async () => {
    const { amount } = await compare(plain, body);
    assert.ok(amount <= 1, `The pictures differ by ${amount}`);
  });
}

test('the comparison sees a small spot, and a slight change of colour', async () => {
  const disc = (fill) => `<circle cx="50" cy="50" r="48" fill="${fill}"/>`;
  const spot = '<circle cx="50" cy="50" r="3" fill="white" opacity=".2"/>';
  assert.ok((await compare(disc('#258'), disc('#258') + spot)).amount > 1);
  assert.ok((await compare(disc('#225588'), disc('#22559c'))).amount > 1);
});
