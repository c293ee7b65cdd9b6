// Writes docs/gallery.md and its pictures, from the catalog and docs/gallery/specs.json.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import { ROOT, startServer } from '../tests/service/harness.js';

/** @typedef {Record<string, unknown>} Spec */
/** @typedef {import('../tests/service/harness.js').Server} Server */
/** @typedef {{ box: number[], layers: { d: string, ink: string, even_odd: boolean }[] }} Icon */

const FOLDER = path.join(ROOT, 'docs/gallery');
/** The width of a picture on the page, in pixels. */
const SIDE = 360;
/** For cwebp, from 0 to 100. */
const QUALITY = 66;
const HERO_WIDTH = 1600;
/** The longest line of JSON that fits beside a picture. */
const SPEC_COLUMNS = 64;
/** The sheet of all the built-in shapes: a grid of squares, coloured in turn. */
const SHEET = {
  columns: 7,
  pitch: 120,
  main: ['#4f9a68', '#2a7f9e', '#e8913a', '#d6485f', '#9466cf'],
};

const INTRODUCTION = `# Gallery

<!-- Made by \`make gallery\` from the presets and docs/gallery/specs.json. Do not edit. -->

[The presets](#the-presets) are the figures of Dunham and Shier's papers, with the papers' c, N and
count wherever they give them, in colours of our own. [The 17 groups](#the-17-groups) follow. Post
any spec here to \`/v1/render.png\`, or give it to \`gasket render\`. Other fields override a preset:

\`\`\`sh
gasket render '{"preset":"monarchs","seed":7,"background":"ivory"}' -o monarchs.png
\`\`\`
`;

/**
 * Writes NAME.webp. It renders at twice the size and scales down, which keeps small motifs smooth.
 * @param {Server} server
 * @param {string} name
 * @param {Spec} spec
 * @param {{ width: number, quality: number, options?: string }} picture
 * @returns {Promise<string>} a sentence about the result
 */
async function writePicture(server, name, spec, { width, quality, options = '' }) {
  const job = await server.job(spec);
  const png = await server.get(`${job.links.png}?width=${2 * width}${options}`);
  const webp = ['-quiet', '-q', `${quality}`, '-m', '6', '-sharp_yuv', '-resize', `${width}`, '0'];
  const file = path.join(FOLDER, `${name}.webp`);
  execFileSync('cwebp', [...webp, '-o', file, '--', '-'], { input: png.body });
  const { count, fill } = job.result;
  return `${count.toLocaleString('en')} motifs, ${(100 * fill).toFixed(1)}% filled.`;
}

/**
 * Picture options for a square that shows more than one repeat.
 * @param {string} group
 */
function repeatOptions(group) {
  const isHexagonal = /[36]/.test(group);
  const tileWidth = Math.round((isHexagonal ? 1.3 : 1.4) * SIDE);
  return `&height=${2 * SIDE}&tile_width=${tileWidth}`;
}

/**
 * JSON in lines that fit beside a picture, broken only after commas.
 * @param {Spec} spec
 */
function specBlock(spec) {
  const lines = [''];
  for (const piece of JSON.stringify(spec).split(/(?<=,)(?=["{])/)) {
    const fits = lines[lines.length - 1].length + piece.length <= SPEC_COLUMNS;
    if (fits) lines[lines.length - 1] += piece;
    else lines.push(` ${piece}`);
  }
  return `\`\`\`json\n${lines.join('\n')}\n\`\`\``;
}

/**
 * @param {string} name
 * @param {string[]} paragraphs
 */
function row(name, paragraphs) {
  const picture = `<img src="gallery/${name}.webp" width="${SIDE}" alt="${name}">`;
  return `<tr><td width="${SIDE}">${picture}</td><td>\n\n${paragraphs.join('\n\n')}\n\n</td></tr>`;
}

/**
 * @param {Server} server
 * @param {{ name: string, summary: string, spec: Spec }} preset
 * @param {number} seed
 */
async function presetRow(server, { name, summary, spec }, seed) {
  const short = { preset: name, seed };
  const options = spec.symmetry === 'p6' ? repeatOptions('p6') : '';
  const result = await writePicture(server, name, short, {
    width: SIDE,
    quality: QUALITY,
    options,
  });
  const whole = `<details><summary>In full: ${result}</summary>\n\n${specBlock({ ...spec, seed })}`;
  return row(name, [`### ${name}`, summary, specBlock(short), whole, '</details>']);
}

/**
 * @param {Server} server
 * @param {{ name: string, summary: string, orbifold: string }} group
 * @param {Spec} design
 */
async function groupRow(server, { name, summary, orbifold }, design) {
  const spec = { symmetry: name, ...design };
  await writePicture(server, name, spec, {
    width: SIDE,
    quality: QUALITY,
    options: repeatOptions(name),
  });
  return row(name, [`### ${name} (\`${orbifold}\`)`, summary, specBlock(spec)]);
}

/**
 * @param {{ name: string, icon: Icon }} motif
 * @param {number} index
 */
function sheetEntry({ name, icon }, index) {
  /** @type {Record<string, string>} */
  const colors = { main: SHEET.main[index % SHEET.main.length], accent: '#ffe9a8' };
  const layers = icon.layers.map(
    ({ d, ink, even_odd }) =>
      `<path d="${d}" fill="${colors[ink] ?? ink}"${even_odd ? ' fill-rule="evenodd"' : ''}/>`,
  );
  const [left, top, right, bottom] = icon.box;
  const view = [left, top, right - left, bottom - top].map((value) => value.toFixed(3)).join(' ');
  const x = (index % SHEET.columns) * SHEET.pitch;
  const y = Math.floor(index / SHEET.columns) * SHEET.pitch;
  return (
    `<svg x="${x + 12}" y="${y + 12}" width="96" height="84" viewBox="${view}">` +
    `${layers.join('')}</svg><text x="${x + 60}" y="${y + 113}">${name}</text>`
  );
}

/** @param {{ name: string, icon: Icon }[]} motifs */
function shapeSheet(motifs) {
  const width = SHEET.columns * SHEET.pitch;
  const height = Math.ceil(motifs.length / SHEET.columns) * SHEET.pitch + 10;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"`,
    ` viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" text-anchor="middle">`,
    `<rect width="${width}" height="${height}" fill="#fbf6ea"/>`,
    ...motifs.map(sheetEntry),
    '</svg>\n',
  ].join('\n');
}

/** @param {Server} server */
async function writeGallery(server) {
  const specs = JSON.parse(fs.readFileSync(path.join(FOLDER, 'specs.json'), 'utf8'));
  const catalog = (await server.get('/v1/catalog')).json;
  const page = [INTRODUCTION, '## The presets\n', '<table>'];
  for (const preset of catalog.presets) {
    page.push(await presetRow(server, preset, specs.seeds[preset.name] ?? 1));
  }
  page.push('</table>\n', '## The 17 groups\n', 'Each picture shows more than one repeat.\n');
  page.push('<table>');
  for (const group of catalog.symmetries.filter(({ name }) => name !== 'none')) {
    page.push(await groupRow(server, group, specs.groups[group.name]));
  }
  await writePicture(server, 'hero', specs.hero, { width: HERO_WIDTH, quality: 70 });
  page.push('</table>\n', '## The banner\n', '![Flowers of every size](gallery/hero.webp)\n');
  page.push(specBlock(specs.hero), '');
  fs.writeFileSync(path.join(ROOT, 'docs/gallery.md'), page.join('\n'));
  const sheet = shapeSheet(catalog.motifs.filter(({ icon }) => icon));
  fs.writeFileSync(path.join(FOLDER, 'shapes.svg'), sheet);
}

const server = await startServer();
try {
  await writeGallery(server);
} finally {
  await server.stop();
}
