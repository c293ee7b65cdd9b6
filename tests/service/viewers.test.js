// Checks that the programs which printers use agree on a vector picture, and with its PNG.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { PNG } from 'pngjs';

import { temporaryFolder } from './harness.js';
import { BLACK_ON_BLACK, countUnblack, decode, readPng, render, tool } from './renders.js';

/** Each shows a PDF with anti-aliasing. At 96 DPI the result has the size of the PNG. */
const PDF_VIEWERS = {
  poppler: async (file, dpi) => decode(await tool('pdftoppm', '-png', '-r', dpi, file)),
  async "poppler's cairo backend"(file, dpi) {
    return decode(await tool('pdftocairo', '-png', '-singlefile', '-r', dpi, file, '-'));
  },
  async MuPDF(file, dpi) {
    // -N turns colour management off. Debian's build has none, and would warn of that.
    await tool('mutool', 'draw', '-q', '-N', '-r', dpi, '-o', `${file}.png`, file);
    return readPng(`${file}.png`);
  },
  async Ghostscript(file, dpi) {
    const flags = ['-q', '-sDEVICE=png16m', '-dGraphicsAlphaBits=4', `-r${dpi}`];
    return decode(await tool('gs', ...flags, '-o', '-', file));
  },
};

function fileMotif(name, bytes) {
  const file = path.join(temporaryFolder(), name);
  writeFileSync(file, bytes);
  return { type: 'file', path: file };
}

/** A disc with a dark top and a light bottom, and the grain of a photograph. */
function grainyDisc(alphaAt) {
  const image = new PNG({ width: 300, height: 300 });
  for (let i = 0; i < 300 * 300; i++) {
    const [x, y] = [i % 300, Math.floor(i / 300)];
    const grain = Math.imul(x * x + 7, y * y + 48271) & 0x0f0f0f00;
    const color = ((y < 120 ? 0x10203000 : 0xe0c0a000) | grain | alphaAt(x)) >>> 0;
    image.data.writeUInt32BE(Math.hypot(x - 150, y - 150) < 140 ? color : 0, 4 * i);
  }
  return fileMotif('disc.png', PNG.sync.write(image));
}

const PHOTO = grainyDisc(() => 0xff);
const GLASS = grainyDisc((x) => (x < 100 ? 0xff : 0x80));

/** Every kind of mark: gradients, a mask, a clip, group opacity, and a dashed, skewed stroke. */
const SAMPLER = fileMotif(
  'sampler.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">
     <linearGradient id="a"><stop stop-color="#fff"/><stop offset="1"/></linearGradient>
     <mask id="m"><rect x="50" width="50" height="50" fill="url(#a)"/></mask>
     <clipPath id="c"><circle cx="25" cy="75" r="22"/></clipPath>
     <path d="M3 3h44v44H3zM15 15h20v20H15z" fill-rule="evenodd" fill="url(#a)"/>
     <g mask="url(#m)" opacity=".7"><rect x="52" y="3" width="45" height="44" fill="#a00"/>
       <circle cx="70" cy="25" r="12" fill="#fe8"/></g>
     <g clip-path="url(#c)" opacity=".6"><rect y="50" width="30" height="50" fill="#002"/>
       <rect x="15" y="65" width="40" height="20" fill="#9f9"/></g>
     <path transform="matrix(1 0 .3 .6 30 50)" d="M20 10 50 20 20 40 45 70" fill="none"
       stroke="#204" stroke-width="12" stroke-dasharray="22 19" stroke-dashoffset="-5"
       stroke-linecap="round" stroke-linejoin="bevel" stroke-opacity=".7"/></svg>`,
);

const FEW_MOTIFS = { orientation: 'random', c: 1.2, N: 2, count: 6, seed: 1, background: '#fed' };
const FADED = ['#00808080', '#ff000080'];

/**
 * The mean difference of a channel where `reference` is flat. Viewers place and smooth edges in
 * their own ways, so a pixel near one is left out.
 */
function differenceInFlatParts(reference, shown) {
  assert.deepEqual([shown.width, shown.height], [reference.width, reference.height]);
  const row = 4 * reference.width;
  const neighbours = [-8, 8, -2 * row, 2 * row];
  const background = reference.data.subarray(0, 4);
  let [sum, count] = [0, 0];
  reference.data.forEach((value, i) => {
    const isFlat = neighbours.every((step) => Math.abs(reference.data[i + step] - value) < 16);
    if (isFlat && value !== background[i % 4]) {
      sum += Math.abs(shown.data[i] - value);
      count++;
    }
  });
  assert.ok(count > 10_000, 'The picture is nearly empty');
  return sum / count;
}

for (const [name, spec] of Object.entries({
  'a bitmap in a translucent tint': { motif: PHOTO, color: FADED },
  'a translucent bitmap in a tint': { motif: GLASS, color: 'teal' },
  'a drawing in a tint': { motif: SAMPLER, color: 'teal' },
  'a drawing in a translucent tint': { motif: SAMPLER, color: FADED },
  'a fused, translucent bitmap': { motif: GLASS, color: 'teal', symmetry: 'pm', mirrors: 'cross' },
})) {
  test(`PDF viewers agree with the PNG on ${name}`, async () => {
    const files = await render({ ...FEW_MOTIFS, ...spec }, ['png', 'pdf'], { width: 600 });
    const png = readPng(files.png);
    const differences = {};
    for (const [viewer, show] of Object.entries(PDF_VIEWERS)) {
      differences[viewer] = differenceInFlatParts(png, await show(files.pdf, 96));
    }
    assert.ok(Math.max(...Object.values(differences)) < 3, JSON.stringify(differences));
  });
}

test('a drawing is defined once in a PDF, however many tints it has', async () => {
  const spec = { ...FEW_MOTIFS, motif: SAMPLER, count: 30, c: 1.1 };
  const formCount = async (color) => {
    const { pdf } = await render({ ...spec, color }, ['pdf']);
    return readFileSync(pdf, 'latin1').match(/\/Subtype ?\/Form/g).length;
  };
  assert.equal(await formCount('gamut'), await formCount('teal'));
});

// Inkscape is too large to install for a test. When it saves a PDF, it loses whatever part of a mask
// lies off the page in the coordinates of the masked element's parent.
test("an SVG's masks fill the page as Inkscape measures them, and stay on it", async () => {
  for (const [spec, options, pageSide] of [
    [{ motif: PHOTO, color: 'teal' }, { width: 500, height: 120 }, 120],
    [{ motif: PHOTO, color: 'teal' }, { width: '24in', dpi: 300 }, 24 * 96],
    [{ motif: SAMPLER }, { width: 400 }, 400],
  ]) {
    const files = await render({ ...FEW_MOTIFS, ...spec }, ['svg'], options);
    const svg = readFileSync(files.svg, 'utf8');
    const masked = [...svg.matchAll(/<g [^>]*mask="url\(#([^)]*)\)"[^>]*>/g)];
    assert.ok(masked.length > 0);
    for (const [tag, id] of masked) {
      const matrix = tag.match(/matrix\((.*?)\)/)?.[1] ?? '1 0 0 1 0 0';
      const [scale, , , , dx, dy] = matrix.split(' ').map(Number);
      const box = new RegExp(
        `<mask id="${id}".*? x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"`,
      );
      const [x, y, width, height] = svg
        .match(box)
        .slice(1)
        .map((text) => text * scale);
      assert.ok(Math.min(x + dx, y + dy) >= 0, tag);
      const reach = Math.max(x + dx + width, y + dy + height);
      assert.ok(reach <= pageSide && reach > 0.99 * pageSide, `${reach} on a page of ${pageSide}`);
    }
  }
});

test('black on black shows no hairline or outline in any PDF viewer', async () => {
  // Each page is whole inches, so that no row of pixels lies partly off it.
  const patternFill = [BLACK_ON_BLACK[1][0], { width: 576, height: 576, 'tile-width': 23 }];
  const listedRepeats = [BLACK_ON_BLACK[1][0], { width: 576, tiles: '3x3' }];
  const offsetPatternFill = [BLACK_ON_BLACK[2][0], { width: 576, height: 384, 'tile-width': 17 }];
  for (const [spec, options] of [patternFill, listedRepeats, offsetPatternFill]) {
    const { pdf } = await render(spec, ['pdf'], options);
    for (const [viewer, show] of Object.entries(PDF_VIEWERS)) {
      for (const dpi of [96, 131]) {
        const where = `${viewer} at ${dpi} DPI, ${JSON.stringify(options)}`;
        assert.equal(countUnblack(await show(pdf, dpi)), 0, where);
      }
    }
  }
});
