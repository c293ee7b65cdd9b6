// Chromium's pictures of an SVG and Gasket's, and whether they differ visibly.
//
// A picture is SIDE by SIDE pixels of premultiplied RGBA, so a difference counts on any background.
// A frame is the part of the page that a picture shows: [left, top, right, bottom], from 0 to 1.
// Each file is seen in two frames: its whole page, and close around the ink that Chromium finds.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

import { PNG } from 'pngjs';

import { launch } from '../browser/browser.js';

// Each is painted four times as large and then reduced, since the two anti-alias thin lines unlike.
const SIDE = 256;

// A pixel is wrong if a channel lies this far, out of 255, outside the range of the 3 by 3 pixels
// around it in the other picture. At an edge it may lie farther, by a share of the edge's contrast:
// that much comes of two rasterizers placing a thin line an eighth of a pixel apart.
const TOLERANCE = 16;
const TOLERANCE_SHARE_OF_CONTRAST = 1 / 8;
// A difference is visible if more pixels are wrong than both of these allow.
const FREE_PIXELS = 8;
const FREE_SHARE_OF_INK = 0.002;

const PAINTER = process.env.PAINT_UPLOAD ?? 'build/paint_upload';

/** Runs in Chromium: {frames, pictures in base64}, or null if it cannot open the file. */
async function paintInBrowser([text, side, strokeShare]) {
  const svg = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  if (svg.querySelector('parsererror') || !svg.viewBox) return null;

  // The page is the file's width and height, or else its viewBox. Without either it is the ink.
  const given = [svg.width, svg.height].map((length) => length.baseVal);
  const hasSize = given.every((length) => length.unitType !== length.SVG_LENGTHTYPE_PERCENTAGE);
  const hasPage = hasSize || svg.viewBox.baseVal.width > 0;
  if (!hasPage) {
    const shown = document.body.appendChild(document.importNode(svg, true));
    shown.setAttribute('style', 'width:1000px;height:1000px');
    const { x, y, width, height } = shown.getBBox();
    shown.remove();
    svg.setAttribute('viewBox', [x - width / 4, y - height / 4, width * 1.5, height * 1.5]);
  }
  if (!hasSize) {
    svg.setAttribute('width', svg.viewBox.baseVal.width);
    svg.setAttribute('height', svg.viewBox.baseVal.height);
  }
  // An image has a whole number of pixels, to which a page's own size would be rounded.
  const [width, height] = [svg.width, svg.height].map((length) => {
    const { valueInSpecifiedUnits, unitType } = length.baseVal;
    const copy = svg.createSVGLength();
    copy.newValueSpecifiedUnits(unitType, valueInSpecifiedUnits);
    return copy.value;
  });
  if (!Number.isInteger(width) || !Number.isInteger(height)) {
    if (!(svg.viewBox.baseVal.width > 0)) svg.setAttribute('viewBox', [0, 0, width, height]);
    const scale = 8192 / Math.max(width, height);
    svg.setAttribute('width', Math.round(width * scale));
    svg.setAttribute('height', Math.round(height * scale));
  }
  const image = new Image();
  const load = () => {
    const source = new XMLSerializer().serializeToString(svg);
    image.src = `data:image/svg+xml,${encodeURIComponent(source)}`;
    return image.decode();
  };
  await load();

  const paint = ([left, top, right, bottom], size) => {
    const context = new OffscreenCanvas(size, size).getContext('2d', { willReadFrequently: true });
    const [across, down] = [size / (right - left), size / (bottom - top)];
    context.drawImage(image, -left * across, -top * down, across, down);
    return context.getImageData(0, 0, size, size).data;
  };
  const inkOf = (size) => {
    const data = paint([0, 0, 1, 1], size);
    let [left, top, right, bottom] = [size, size, 0, 0];
    for (let k = 0; k < size * size; k++) {
      if (data[4 * k + 3] <= 5) continue;
      const [x, y] = [k % size, Math.floor(k / size)];
      [left, top] = [Math.min(left, x), Math.min(top, y)];
      [right, bottom] = [Math.max(right, x + 1), Math.max(bottom, y + 1)];
    }
    return right > 0 ? [left, top, right, bottom].map((edge) => edge / size) : [0, 0, 1, 1];
  };
  const squareAround = ([left, top, right, bottom]) => {
    const half = 0.52 * Math.max((right - left) * width, (bottom - top) * height);
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    return [x - half / width, y - half / height, x + half / width, y + half / height];
  };
  const reduce = (data) => {
    const sums = new Float32Array(4 * side * side);
    for (let k = 0; k < 16 * side * side; k++) {
      const alpha = data[4 * k + 3] / 16;
      const at = 4 * (Math.floor(k / (16 * side)) * side + ((k >> 2) % side));
      for (let c = 0; c < 3; c++) sums[at + c] += (data[4 * k + c] * alpha) / 255;
      sums[at + 3] += alpha;
    }
    return new Uint8Array(new Uint8ClampedArray(sums).buffer).toBase64();
  };
  const ink = inkOf(hasPage ? 2 * side : 8 * side);
  if (strokeShare) {
    const size = Math.max((ink[2] - ink[0]) * image.width, (ink[3] - ink[1]) * image.height);
    const shown = document.body.appendChild(document.importNode(svg, true));
    const placed = shown.querySelectorAll('*');
    svg.querySelectorAll('*').forEach((element, k) => {
      const { a, b, c, d } = placed[k].getScreenCTM?.() ?? new DOMMatrix();
      const width = (size * strokeShare) / Math.sqrt(Math.abs(a * d - b * c));
      element.style?.setProperty('stroke-width', `${width}px`, 'important');
    });
    shown.remove();
    await load();
  }
  const frames = (hasPage ? [[0, 0, 1, 1], ink] : [ink]).map(squareAround);
  const pictures = frames.map((frame) => reduce(paint(frame, 4 * side)));
  const fromInk = (edge, k) => (edge - ink[k % 2]) / (ink[2 + (k % 2)] - ink[k % 2]);
  return { frames: hasPage ? frames : [frames[0].map(fromInk)], pictures };
}

/** One browser, which can fetch nothing. A `strokeShare` of the ink's size widens every line. */
export async function openChromium() {
  const browser = await launch();
  const page = await browser.newPage({ offline: true });
  await page.route('**/*', (route) => route.abort());
  await page.setContent(`<meta http-equiv="Content-Security-Policy"
    content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`);
  return {
    method: [browser.version(), SIDE, paintInBrowser].join(), // all that a picture depends on
    close: () => browser.close(),
    async paint(text, strokeShare) {
      const result = await page.evaluate(paintInBrowser, [text, SIDE, strokeShare]);
      const decode = (picture) => Buffer.from(picture, 'base64');
      return result && { frames: result.frames, pictures: result.pictures.map(decode) };
    },
    without: (text, selector) =>
      page.evaluate(
        ([source, unwanted]) => {
          const svg = new DOMParser().parseFromString(source, 'image/svg+xml').documentElement;
          svg.querySelectorAll(unwanted).forEach((element) => element.remove());
          return new XMLSerializer().serializeToString(svg);
        },
        [text, selector],
      ),
  };
}

/** Gasket's {warnings, pictures} of a file. A refused file has a `refusal` and blank pictures. */
export async function paintInGasket(file, frames) {
  const options = { encoding: 'buffer', maxBuffer: Infinity };
  const words = [file, SIDE, ...frames.flat()].map(String);
  const { stdout } = await promisify(execFile)(PAINTER, words, options);
  const start = stdout.indexOf('\n') + 1;
  const { warnings = [], refusal } = JSON.parse(stdout.subarray(0, start));
  const size = 4 * SIDE * SIDE;
  const pictures = frames.map((_, index) => {
    const picture = Buffer.alloc(size);
    if (!refusal) stdout.copy(picture, 0, start + index * size);
    for (let k = 0; k < size; k += 4) [picture[k], picture[k + 2]] = [picture[k + 2], picture[k]];
    return picture;
  });
  return { warnings, refusal, pictures };
}

/** Whether the pixel at `k` in `picture` is unlike all that lies around it in `other`. */
function standsOut(picture, other, k) {
  const offsets = [-SIDE, 0, SIDE].flatMap((row) => [row - 1, row, row + 1]);
  let [contrast, excess] = [0, 0];
  for (let at = k; at < k + 4; at++) {
    const around = offsets.map((offset) => other[at + 4 * offset] ?? 0);
    const [min, max] = [Math.min(...around), Math.max(...around)];
    contrast = Math.max(contrast, max - min);
    excess = Math.max(excess, min - picture[at], picture[at] - max);
  }
  return excess > TOLERANCE + TOLERANCE_SHARE_OF_CONTRAST * contrast;
}

function pictureDifference(p, q) {
  let [wrong, ink] = [0, 0];
  for (let k = 0; k < p.length; k += 4) {
    if (p[k + 3] === 0 && q[k + 3] === 0) continue;
    ink++;
    for (let at = k; at < k + 4; at++) {
      if (Math.abs(p[at] - q[at]) > TOLERANCE && (standsOut(p, q, k) || standsOut(q, p, k))) {
        wrong++;
        break;
      }
    }
  }
  return wrong / Math.max(FREE_PIXELS, FREE_SHARE_OF_INK * ink);
}

/** How much two results differ in their worse frame. Above 1 the difference is visible. */
export function difference(first, second) {
  return Math.max(...first.pictures.map((p, k) => pictureDifference(p, second.pictures[k])));
}

/** A PNG of two results' close pictures, side by side on grey. */
export function sideBySide(...results) {
  const png = new PNG({ width: 2 * SIDE, height: SIDE });
  results.forEach(({ pictures }, column) => {
    const picture = pictures.at(-1);
    for (let k = 0; k < picture.length; k++) {
      const at = k + 4 * SIDE * (Math.floor(k / (4 * SIDE)) + column);
      png.data[at] = k % 4 === 3 ? 255 : picture[k] + 0.8 * (255 - picture[k | 3]);
    }
  });
  return PNG.sync.write(png);
}
