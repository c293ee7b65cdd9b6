// The studio in Chromium: designing a pattern, exporting it and sharing it.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

import { PNG } from 'pngjs';

import { temporaryFolder, until } from '../service/harness.js';
import * as ui from './browser.js';

const KITE = fileURLToPath(new URL('fixtures/kite.svg', import.meta.url));
const { SMALL } = ui;

describe('the studio', () => {
  const fixture = ui.useServerAndBrowser();

  async function open(t, design, options) {
    const page = await ui.visit(t, fixture, `/#${design}`, options);
    await ui.settled(page);
    return page;
  }

  test('goes from an upload, by a group and a colour, to a wallpaper 3600 px wide', async (t) => {
    const page = await open(t, '');
    assert.match(await page.locator('.summary').textContent(), /^[\d,]+ motifs · \d+% covered/);
    await page.locator('.thumbnail img').first().waitFor();

    await page.getByLabel('Your own drawing as the motif').setInputFiles(KITE);
    await ui.address(page, ({ motif }) => motif?.includes('asset'));
    await ui.openTab(page, 'Repeat');
    await ui.pick(page, 'Pinwheel p4');
    await ui.settled(page);
    assert.ok(ui.shareOf(await ui.canvasPixels(page), '#ff00aa') > 0.05, 'it keeps its colours');

    await ui.openTab(page, 'Colour');
    await page.getByLabel('Background', { exact: true }).fill('#102030');
    await ui.press(page, 'Export');
    await page.getByRole('radio', { name: /^Spoonflower wallpaper/ }).check();
    assert.match(await page.locator('.proof').textContent(), /24 × 24 in3,600 × 3,600 px at 150/);
    const { name, bytes } = await ui.download(page);

    assert.match(name, /^gasket-asset-p4-\d+\.png$/);
    const { width, height, data } = PNG.sync.read(bytes);
    assert.deepEqual([width, height], [3600, 3600]);
    const perMetre = bytes.readUInt32BE(bytes.indexOf('pHYs') + 4);
    assert.equal(Math.round(perMetre * 0.0254), 150);
    assert.ok(ui.shareOf(data, '#102030') > 0.05);
    assert.ok(ui.shareOf(data, '#00ccff') > 0.05);
  });

  test('keeps a print’s fields through edits, and exports one tile at its size', async (t) => {
    const page = await open(t, 'preset=fruit&min_size=3mm&arrange=random');
    await ui.pick(page, 'Heart');
    await ui.openTab(page, 'Colour');
    await ui.pick(page, 'Delft');
    await ui.settled(page);
    const { motif, min_size, spacing, recolor } = JSON.parse(await ui.shared(page, 'JSON'));
    const { presets } = (await fixture.server.get('/v1/catalog')).json;
    const fruit = presets.find(({ name }) => name === 'fruit').spec;
    assert.deepEqual(motif, fruit.motif.with(0, { ...fruit.motif[0], type: 'heart' }));
    assert.deepEqual([min_size, spacing, recolor], ['3mm', fruit.spacing, 'palette']);

    await ui.press(page, 'Export');
    assert.match(await page.locator('.proof').textContent(), /10 × 10 in/);
    await ui.type(page, 'Tile width', '2');
    const scaled = PNG.sync.read((await ui.download(page)).bytes);
    await page.getByRole('radio', { name: /^Screen/ }).check();
    await ui.type(page, 'Width in pixels', '300');
    const whole = PNG.sync.read((await ui.download(page)).bytes);
    assert.ok(scaled.data.equals(whole.data), 'it is the whole tile, and not a swatch');
  });

  test('offers a print its spacing, and of the other packing sliders those it sets', async (t) => {
    const spacing = 'Space between motifs';
    const rule = ['How fast they shrink', 'The largest ones', 'Coverage', 'Number of motifs'];
    const offered = {
      [SMALL]: [...rule, 'Space around each'],
      'preset=toss&arrange=random': [spacing],
      'motif={"type":"circle","role":"hero"}&c=auto': [spacing],
      'spacing=0.01&count=20&gap=0.1': ['Number of motifs', 'Space around each', spacing],
    };
    for (const [design, labels] of Object.entries(offered)) {
      const page = await open(t, design);
      await ui.openTab(page, 'Packing');
      const shown = page.locator('.slider:visible > label');
      const texts = await shown.evaluateAll((all) => all.map((label) => label.firstChild.data));
      assert.deepEqual(texts, labels, design);
    }
  });

  test('shows and keeps the unit of a print’s spacing', async (t) => {
    const rows = [
      ['3mm', '3mm', '3.1mm', '2mm'],
      ['1/4 inch', '0.25in', '0.26in', '2in'],
      ['0.016', '1.6%', '0.017', '0.02'],
    ];
    for (const [given, shown, stepped, typed] of rows) {
      const page = await open(t, `size=12in&count=5&spacing=${given}`);
      await ui.openTab(page, 'Packing');
      const box = 'Space between motifs, as a number';
      assert.equal(await page.getByLabel(box).inputValue(), shown);
      await page.getByRole('slider', { name: 'Space between motifs' }).press('ArrowRight');
      await ui.address(page, ({ spacing }) => spacing === stepped);
      await ui.type(page, box, '2');
      await ui.address(page, ({ spacing }) => spacing === typed);
    }
  });

  test('removes a motif’s pins with it, and renumbers the others', async (t) => {
    const pins = [
      { at: [0.2, 0.2], size: 0.1 },
      { motif: 1, at: [0.5, 0.5], size: 0.1 },
      { motif: 2, at: [0.8, 0.8], size: 0.1 },
    ];
    const design = `${SMALL}&motif=["circle","star","heart"]&pins=${JSON.stringify(pins)}`;
    const page = await open(t, design);
    const pinsNow = async () => JSON.parse(await ui.shared(page, 'JSON')).pins;
    await page.getByLabel('The motif to edit').getByRole('radio', { name: 'Star' }).check();
    await ui.press(page, 'Remove this motif');
    assert.deepEqual(await pinsNow(), [pins[0], { ...pins[2], motif: 1 }]);
    await ui.press(page, 'Undo');
    assert.deepEqual(await pinsNow(), pins);
    await page.getByLabel('The motif to edit').getByRole('radio', { name: 'Circle' }).check();
    await ui.press(page, 'Remove this motif');
    assert.deepEqual(await pinsNow(), [
      { ...pins[1], motif: 0 },
      { ...pins[2], motif: 1 },
    ]);
  });

  test('gives a mural a group or a region, though its motifs ran off the edges', async (t) => {
    for (const choice of ['Pinwheel p4', 'Circle']) {
      const page = await open(t, 'preset=mural&arrange=random');
      await ui.openTab(page, 'Repeat');
      await ui.pick(page, choice);
      await ui.settled(page);
      const { edge, size } = JSON.parse(await ui.shared(page, 'JSON'));
      assert.deepEqual([edge, size], [undefined, '3m']);
    }
  });

  test('exports a sheet in every format, and says why when it cannot', async (t) => {
    const page = await open(t, SMALL, { refusals: [413, 422] });
    await ui.press(page, 'Export');
    await ui.pick(page, 'Fill a sheet');
    await ui.pick(page, 'cm');
    const sizes = { Width: '25,4', Height: '12.7', 'Tile width': '5.08', DPI: '50' };
    for (const [name, size] of Object.entries(sizes)) await ui.type(page, name, size);
    const sheet = PNG.sync.read((await ui.download(page)).bytes);
    assert.deepEqual([sheet.width, sheet.height], [500, 250]);

    const starts = { SVG: /<svg /, PDF: /^%PDF/, TIFF: /^(II|MM)/, JSON: /"placements"/ };
    for (const [format, start] of Object.entries(starts)) {
      await ui.pick(page, format);
      assert.match((await ui.download(page)).bytes.toString('latin1'), start);
    }

    await ui.pick(page, 'PNG');
    await ui.type(page, 'DPI', '9000');
    await ui.press(page, 'Download PNG');
    await page.locator('dialog .error', { hasText: /limit/ }).waitFor();
  });

  test('recolours with no new job, and so moves no motif', async (t) => {
    const page = await open(t, `${SMALL}&color=["red","blue"]&background=white`);
    const before = await ui.canvasPixels(page);
    const posts = [];
    page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
    await ui.openTab(page, 'Colour');
    await page.getByLabel('Colour 1', { exact: true }).fill('#00ff00');
    await ui.settled(page);

    const now = await ui.canvasPixels(page);
    assert.ok(ui.shareOf(before, '#ff0000') > 0.1);
    assert.equal(ui.shareOf(now, '#00ff00'), ui.shareOf(before, '#ff0000'));
    assert.equal(ui.shareOf(now, '#0000ff'), ui.shareOf(before, '#0000ff'));
    assert.deepEqual(posts, []);
  });

  test('undoes and redoes, taking a slider’s run of changes as one step', async (t) => {
    const page = await open(t, SMALL);
    const first = await ui.stageDigest(page);
    await ui.openTab(page, 'Packing');
    await page.getByRole('slider', { name: 'How fast they shrink' }).evaluate((slider) => {
      for (let step = 0; step < 4; step++) {
        slider.stepUp();
        slider.dispatchEvent(new Event('input'));
      }
    });
    await ui.address(page, ({ c }) => c === '1.22');
    await ui.settled(page);
    const second = await ui.stageDigest(page);
    assert.notEqual(second, first);

    await ui.press(page, 'Undo');
    await ui.address(page, ({ c }) => c === '1.2');
    await ui.settled(page);
    assert.equal(await ui.stageDigest(page), first);
    await page.keyboard.press('Control+Shift+Z');
    await ui.address(page, ({ c }) => c === '1.22');
    await ui.settled(page);
    assert.equal(await ui.stageDigest(page), second);
  });

  test('shares the design by its address', async (t) => {
    const page = await open(t, SMALL);
    await ui.pick(page, 'Star');
    await ui.type(page, 'Points, as a number', '7');
    await ui.openTab(page, 'Packing');
    await ui.type(page, 'Seed', '1e3 & 5% #é');
    await ui.address(page, ({ seed }) => seed === '1e3 & 5% #é');
    await ui.settled(page);
    assert.equal(await ui.shared(page, 'Link'), page.url());

    const copy = await open(t, new URL(page.url()).hash.slice(1));
    assert.equal(await ui.stageDigest(copy), await ui.stageDigest(page));
    assert.equal(await copy.getByLabel('Points, as a number').inputValue(), '7');
  });

  test('keeps hostile text as text, on the page, in the SVG and in the shell', async (t) => {
    const word = `</svg><script>alert('$(id)')</script>`;
    const page = await open(t, 'c=1.05&N=20&count=10&seed=1&region={"type":"square"}');
    await ui.type(page, 'A word as the motif', word);
    await ui.settled(page);
    await ui.press(page, 'Add a motif');
    await ui.settled(page);
    assert.equal(await page.getByRole('radio', { name: `“${word}”` }).count(), 1);
    assert.equal(JSON.parse(await ui.shared(page, 'JSON')).motif[0].text, word);
    assert.equal(await page.locator('script').count(), 1);

    await ui.press(page, 'Export');
    await ui.pick(page, 'SVG');
    const { name, bytes } = await ui.download(page);
    assert.doesNotMatch(bytes.toString(), /<script/);
    await page.keyboard.press('Escape');

    const cwd = temporaryFolder();
    await promisify(execFile)('sh', ['-c', await ui.shared(page, 'curl')], { cwd });
    assert.ok(readFileSync(path.join(cwd, name)).equals(bytes), 'curl gives the same file');
  });

  test('zooms deep by keyboard, sharply, and lays guides over the pattern', async (t) => {
    const page = await open(
      t,
      'symmetry=p4m&c=1.2&N=3&count=40&seed=1&color=black&background=white',
    );
    await ui.press(page, 'Mirrors and rotation points');
    await ui.settled(page);
    assert.ok(ui.shareOf(await ui.canvasPixels(page, 'guides'), '#ffd23f') > 0);

    async function blur() {
      const pixels = await ui.canvasPixels(page);
      return 1 - ui.shareOf(pixels, '#000000') - ui.shareOf(pixels, '#ffffff');
    }
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route(/\/zoom\//, (route) => held.then(() => route.continue()));
    await page.getByRole('application').focus();
    for (const key of '++++++') await page.keyboard.press(key);
    await ui.settled(page);
    assert.equal(await page.locator('.zoom-level').textContent(), '800%');
    const stretched = await blur();
    release();
    await until(async () => (await blur()) < stretched / 3, 'sharp edges');

    await ui.press(page, 'Add finer motifs');
    await ui.address(page, ({ count, c }) => count === '160' && c === '1.2');
  });

  test('pans by dragging, and lays a half-drop half a tile lower in the next column', async (t) => {
    const page = await open(t, `${SMALL}&repeat=half-drop`);
    await ui.press(page, 'True size, with rulers');
    await ui.type(page, 'Tile width', '2');
    async function drag(across, down) {
      await page.mouse.move(600, 300);
      await page.mouse.down();
      await page.mouse.move(600 + across, 300 + down);
      await page.mouse.up();
      await ui.settled(page);
      return ui.stageDigest(page);
    }
    const start = await drag(0, 0);
    assert.notEqual(await drag(192, 0), start);
    assert.equal(await drag(0, 96), start);
  });

  test('takes a file dropped anywhere as the motif, in one step of undo', async (t) => {
    const page = await open(t, `${SMALL}&color=red`);
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'kite.svg', { type: 'image/svg+xml' }));
        return transfer;
      },
      readFileSync(KITE, 'utf8'),
    );
    await page.dispatchEvent('#stage', 'drop', { dataTransfer });
    await page.getByRole('radio', { name: 'kite.svg', checked: true }).waitFor();
    await ui.settled(page);
    assert.ok(ui.shareOf(await ui.canvasPixels(page), '#ff00aa') > 0.05);
    await ui.press(page, 'Undo');
    await ui.settled(page);
    assert.ok(ui.shareOf(await ui.canvasPixels(page), '#ff0000') > 0.05);
  });

  test('shows a repeat at true size, with 96 px to the inch', async (t) => {
    const page = await open(t, SMALL);
    await ui.press(page, 'True size, with rulers');
    await ui.type(page, 'Tile width', '3');
    await ui.settled(page);
    const pixels = await ui.canvasPixels(page);
    const row = (x) => pixels.subarray(4 * x, 4 * (x + 288));
    assert.ok(row(0).equals(row(288)));
    assert.ok(!row(0).equals(row(280)));
  });
});
