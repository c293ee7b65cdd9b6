// `make clipart`: compares Gasket's pictures of real SVG files with Chromium's. It fails if one
// differs visibly without a warning that names the cause, or if over 2 in 100 need such a warning.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';

import { difference, openChromium, paintInGasket, sideBySide } from './pictures.js';

const MAX_SHARE_WARNED = 0.02;

// A warning excuses a difference only if the pictures agree once the elements that it blames are
// taken out of the file. No other warning excuses anything, but for those in WHOLE_FILE_CAUSES.
const ELEMENT_CAUSES = [
  [/live text/, 'text'],
  [/foreignObject/, 'foreignObject'],
  [/links to other files/, 'image:not([*|href^="data:"])'],
  [/exact marker/, 'marker'],
  [/animation/, 'animate, animateMotion, animateTransform, set'],
];
// Gasket gives these only when it has itself changed the picture, and on purpose.
const WHOLE_FILE_CAUSES = /thinnest lines were widened|beside the page/;
// A sixth of the clip art is stars of hairlines, which the manual promises to widen. They are held
// to Chromium's picture with lines of the width that the warning gives, and are counted apart.
const HAIRLINES = /only hairlines, which were widened to 1\/(\d+)/;

const { values: options, positionals: namedFiles } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '500' },
    from: { type: 'string', default: '/usr/share/openclipart/svg' },
    out: { type: 'string', default: 'build/clipart' },
  },
});

const digest = (text) => createHash('sha256').update(text).digest('hex');

function listFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (entry.isDirectory()) return listFiles(name);
    return entry.isFile() && name.endsWith('.svg') ? [name] : [];
  });
}

function shuffledFiles() {
  const keyed = listFiles(options.from).map((file) => [
    digest(`${options.seed} ${path.relative(options.from, file)}`),
    file,
  ]);
  return keyed.sort().map(([, file]) => file);
}

/** The file's text, with sound namespaces: Chromium opens no file without, and many lack them. */
function readForChromium(file) {
  const bytes = readFileSync(file);
  const isLatin = /^[^>]*encoding=["']iso-8859-1/i.test(bytes.subarray(0, 100));
  return bytes
    .toString(isLatin ? 'latin1' : 'utf8')
    .replace(/xmlns:xlink="[^"]*"/g, 'xmlns:xlink="http://www.w3.org/1999/xlink"')
    .replace(/xmlns(:\w+)?="&amp;[^"]*"/g, 'xmlns$1="urn:unknown"')
    .replace(/<svg(\s[^>]*)>/, (_, attributes) => {
      const others = attributes.replace(/\sxmlns\s*=\s*("[^"]*"|'[^']*')/, '');
      return `<svg xmlns="http://www.w3.org/2000/svg"${others}>`;
    });
}

const chromium = await openChromium();

async function reference(text, strokeShare) {
  const key = digest([chromium.method, strokeShare, text].join());
  const file = path.join(options.out, 'references', key);
  if (existsSync(file)) return deserialize(gunzipSync(readFileSync(file)));
  const result = await chromium.paint(text, strokeShare);
  writeFileSync(file, gzipSync(serialize(result), { level: 1 }));
  return result;
}

async function warningsExplain(text, warnings) {
  if (warnings.some((warning) => WHOLE_FILE_CAUSES.test(warning))) return true;
  const causes = ELEMENT_CAUSES.filter(([words]) => warnings.some((each) => words.test(each)));
  if (causes.length === 0) return false;
  const rest = await chromium.without(text, causes.map(([, selector]) => selector).join());
  const file = path.join(options.out, 'rest.svg');
  writeFileSync(file, rest);
  const expected = await reference(rest);
  return difference(expected, await paintInGasket(file, expected.frames)) <= 1;
}

// Chromium's stroker can bend a straight line that follows two points a millionth apart. Rounding
// the path data moves nothing that can be seen, so where it changes the picture the fault is there.
const withRoundedPaths = (text) =>
  text.replace(/\sd="[^"]*"/g, (data) =>
    data.replace(/\d+\.\d{5,}/g, (number) => Number(number).toFixed(4)),
  );

/** Whether the file is `alike`, alike once `widened` or `rounded`, `warned` of, `wrong`, or `unopened`. */
async function judge(file) {
  const text = readForChromium(file);
  let expected = await reference(text);
  if (!expected) return 'unopened';
  const actual = await paintInGasket(file, expected.frames);
  const widening = HAIRLINES.exec(actual.warnings.join());
  if (widening) expected = await reference(text, 1 / widening[1]);
  const amount = difference(expected, actual);
  if (amount <= 1) return widening ? 'widened' : 'alike';
  const rounded = await reference(withRoundedPaths(text));
  if (difference(rounded, await paintInGasket(file, rounded.frames)) <= 1) return 'rounded';
  const verdict = (await warningsExplain(text, actual.warnings)) ? 'warned' : 'wrong';
  const pair = path.join(options.out, 'pairs', `${verdict}-${path.basename(file, '.svg')}.png`);
  writeFileSync(pair, sideBySide(expected, actual));
  console.log(`${verdict} ${amount.toFixed(1)} ${file}`);
  for (const line of actual.refusal ? [actual.refusal] : actual.warnings)
    console.log(`    ${line}`);
  return verdict;
}

rmSync(path.join(options.out, 'pairs'), { recursive: true, force: true });
for (const name of ['pairs', 'references']) {
  mkdirSync(path.join(options.out, name), { recursive: true });
}
const counts = { alike: 0, rounded: 0, widened: 0, warned: 0, wrong: 0, unopened: 0 };
const compared = () =>
  counts.alike + counts.rounded + counts.widened + counts.warned + counts.wrong;
for (const file of namedFiles.length > 0 ? namedFiles : shuffledFiles()) {
  if (compared() < Number(options.count)) counts[await judge(file)]++;
}
await chromium.close();

console.log(`Of ${compared()} files:
  ${counts.alike} look as in Chromium
  ${counts.rounded} do so once Chromium is given their paths to four decimals
  ${counts.widened} are all hairlines and are widened, as a warning says, but differ in nothing else
  ${counts.warned} differ as a warning says
  ${counts.wrong} differ otherwise
Chromium could not open ${counts.unopened} more.
The pairs that differ are in ${options.out}/pairs, with Chromium's picture on the left.`);
process.exitCode = counts.wrong > 0 || counts.warned > MAX_SHARE_WARNED * compared() ? 1 : 0;
