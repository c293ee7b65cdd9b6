// Writes docs/gallery.md and its pictures, from the catalog and docs/gallery/specs.json, and the
// pictures of the README's banner and of docs/designing.md.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import { PNG } from 'pngjs';

import { runScript, scriptOf } from '../tests/service/guide.js';
import { ROOT, startServer } from '../tests/service/harness.js';

/** @typedef {Record<string, unknown>} Spec */
/** @typedef {import('../tests/service/harness.js').Server} Server */
/** @typedef {{ box: number[], layers: { d: string, ink: string, even_odd: boolean }[] }} Icon */

const FOLDER = path.join(ROOT, 'docs/gallery');
/** The width of a picture on the page, in pixels. */
const SIDE = 360;
/** For cwebp, from 0 to 100. */
const QUALITY = 66;
const BANNER = { width: 1600, height: 480 };
/** The clear strip between pictures that stand side by side, in pixels before they are scaled. */
const GUTTER = 16;
/** The pictures of docs/designing.md, each from files that its commands write. */
const DESIGNING_PICTURES = {
  'designing-roles': ['tossed.png', 'roles.png'],
  'designing-pin': ['unpinned.png', 'pinned.png'],
  'designing-colourways': ['night.png', 'blue.png', 'heather.png'],
};
const GUIDE_WIDTH = 800;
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

[The prints](#the-prints) are composed as a designer would, from the built-in art. [The
figures](#the-figures) are those of Dunham and Shier's papers, with the papers' c, N and count
wherever they give them, in colours of our own. [The 17 groups](#the-17-groups) follow. Post any
spec here to \`/v1/render.png\`, or give it to \`gasket render\`. Other fields override a preset:

\`\`\`sh
gasket render '{"preset":"fruit","seed":7,"size":"6in","background":"ivory"}' -o fruit.png
\`\`\`
`;

/**
 * Writes NAME.webp. Pictures are rendered larger and scaled down, which keeps small motifs smooth.
 * @param {string} name
 * @param {Buffer} png
 * @param {number} width
 */
function writeWebp(name, png, width) {
  const webp = ['-quiet', '-q', `${QUALITY}`, '-m', '6', '-sharp_yuv', '-resize', `${width}`, '0'];
  const file = path.join(FOLDER, `${name}.webp`);
  execFileSync('cwebp', [...webp, '-o', file, '--', '-'], { input: png });
}

/**
 * Joins PNGs of one height into one.
 * @param {Buffer[]} files
 */
function sideBySide(files) {
  const pictures = files.map((file) => PNG.sync.read(file));
  const width = pictures.reduce((sum, picture) => sum + picture.width + GUTTER, -GUTTER);
  const joined = new PNG({ width, height: pictures[0].height });
  let left = 0;
  for (const picture of pictures) {
    PNG.bitblt(picture, joined, 0, 0, picture.width, picture.height, left, 0);
    left += picture.width + GUTTER;
  }
  return PNG.sync.write(joined);
}

/**
 * Writes the picture of a row.
 * @param {Server} server
 * @param {string} name
 * @param {Spec} spec
 * @param {string} options more picture options
 * @returns {Promise<string>} a sentence about the result
 */
async function writePicture(server, name, spec, options) {
  const job = await server.job(spec);
  const png = await server.get(`${job.links.png}?width=${2 * SIDE}${options}`);
  writeWebp(name, png.body, SIDE);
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
 * A print has a real size, and the papers' figures have none.
 * @param {{ spec: Spec }} preset
 */
const isPrint = ({ spec }) => 'size' in spec;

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
  const showsRepeat = spec.symmetry === 'p6' || 'repeat' in spec;
  const options = showsRepeat ? repeatOptions(String(spec.symmetry)) : '';
  const result = await writePicture(server, name, short, options);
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
  await writePicture(server, name, spec, repeatOptions(name));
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

/**
 * @param {Server} server
 * @param {{ spec: Spec, tile_width: number }[]} panels of equal width, from left to right
 */
async function writeBanner(server, panels) {
  const width = Math.round((2 * BANNER.width + GUTTER) / panels.length - GUTTER);
  const files = [];
  for (const { spec, tile_width } of panels) {
    const { links } = await server.job(spec);
    const size = `width=${width}&height=${2 * BANNER.height}&tile_width=${2 * tile_width}`;
    files.push((await server.get(`${links.png}?${size}`)).body);
  }
  writeWebp('hero', sideBySide(files), BANNER.width);
}

/** @param {Server} server */
async function writeDesigningPictures(server) {
  const folder = await runScript(scriptOf('docs/designing.md'), server);
  for (const [name, sources] of Object.entries(DESIGNING_PICTURES)) {
    const files = sources.map((source) => fs.readFileSync(path.join(folder, source)));
    writeWebp(name, sideBySide(files), GUIDE_WIDTH);
  }
}

/** @param {Server} server */
async function writeSheetPicture(server) {
  const folder = await runScript(scriptOf('docs/uploads.md'), server);
  writeWebp('sheet', fs.readFileSync(path.join(folder, 'sheet.png')), GUIDE_WIDTH);
}

/** @param {Server} server */
async function writeGallery(server) {
  const specs = JSON.parse(fs.readFileSync(path.join(FOLDER, 'specs.json'), 'utf8'));
  const catalog = (await server.get('/v1/catalog')).json;
  const page = [INTRODUCTION];
  const sections = {
    'The prints': catalog.presets.filter(isPrint),
    'The figures': catalog.presets.filter((preset) => !isPrint(preset)),
  };
  for (const [title, presets] of Object.entries(sections)) {
    page.push(`## ${title}\n`, '<table>');
    for (const preset of presets) {
      page.push(await presetRow(server, preset, specs.seeds[preset.name] ?? 1));
    }
    page.push('</table>\n');
  }
  page.push('## The 17 groups\n', 'Each picture shows more than one repeat.\n');
  page.push('<table>');
  for (const group of catalog.symmetries.filter(({ name }) => name !== 'none')) {
    page.push(await groupRow(server, group, specs.groups[group.name]));
  }
  await writeBanner(server, specs.banner);
  page.push('</table>\n', '## The banner\n', '![Prints and fractals](gallery/hero.webp)\n');
  page.push(...specs.banner.map(({ spec }) => `${specBlock(spec)}\n`));
  fs.writeFileSync(path.join(ROOT, 'docs/gallery.md'), page.join('\n'));
  const sheet = shapeSheet(catalog.motifs.filter(({ icon }) => icon));
  fs.writeFileSync(path.join(FOLDER, 'shapes.svg'), sheet);
}

const server = await startServer();
try {
  await writeGallery(server);
  await writeDesigningPictures(server);
  await writeSheetPicture(server);
} finally {
  await server.stop();
}
