// Close up, the preview's one tile would blur, so the server's zoom tiles are laid over it. At
// level z the pattern's tile is 2^z of them wide.

import { fetchPicture } from '../api/client.js';
import { wholePixels } from './paint.js';

/** @import { Picture } from "../design/preview.js" */
/** @import { Plane } from "./plane.js" */
/** @import { Camera } from "./view.js" */

/** @typedef {{ z: number, x: number, y: number }} Square */

const SIDE = 256;
/** A bitmap may be stretched this much before a sharper one is fetched. */
const STRETCH = 1.2;
/** A browser opens six connections to a server, and the next preview needs some. */
const AT_ONCE = 3;
const SQUARES_KEPT = 400;
/** How many coarser levels stand in for squares that have yet to come. */
const STAND_INS = 3;

/** @param {Square} square */
const keyOf = ({ z, x, y }) => `${z}/${x}/${y}`;

/**
 * @param {Camera} camera
 * @param {Plane} plane
 * @param {number} z
 * @returns {Square[]} those in sight, from the middle outwards
 */
function squaresInSight({ box }, plane, z) {
  const { left, top, right, bottom } = box;
  const n = 2 ** z;
  const squares = [];
  for (let y = Math.floor(top * n); y < bottom * n; y++) {
    for (let x = Math.floor(left * n); x < right * n; x++) {
      const inside = x >= 0 && x < n && y >= 0 && y < plane.height * n;
      if (inside || plane.repeats) squares.push({ z, x, y });
    }
  }
  const distance = (/** @type {Square} */ { x, y }) =>
    Math.hypot((2 * x + 1) / n - left - right, (2 * y + 1) / n - top - bottom);
  return squares.sort((a, b) => distance(a) - distance(b));
}

/** The zoom tiles of one picture. */
export class Detail {
  /** One that failed is null, and is not tried again. @type {Map<string, ImageBitmap | null>} */
  #fetched = new Map();
  /** @type {Set<string>} */
  #fetching = new Set();
  #controller = new AbortController();
  #picture;
  #onArrival;

  /**
   * @param {Picture} picture
   * @param {() => void} onArrival
   */
  constructor(picture, onArrival) {
    this.#picture = picture;
    this.#onArrival = onArrival;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Plane} plane
   * @returns {Square[]} what it lacked
   */
  paint(context, camera, plane) {
    const { width } = this.#picture.bitmap;
    if (camera.scale <= width * STRETCH) return [];
    const level = Math.ceil(Math.log2(camera.scale / STRETCH / SIDE));
    const coarsest = Math.max(level - STAND_INS, Math.floor(Math.log2(width / SIDE)) + 1, 0);
    for (let z = coarsest; z <= level; z++) {
      for (const square of squaresInSight(camera, plane, z)) this.#lay(context, camera, square);
    }
    return squaresInSight(camera, plane, level).filter((s) => !this.#fetched.has(keyOf(s)));
  }

  /** @param {Square[]} squares most wanted first */
  fetch(squares) {
    const waiting = squares.filter((square) => !this.#fetching.has(keyOf(square)));
    for (const square of waiting.slice(0, AT_ONCE - this.#fetching.size)) this.#load(keyOf(square));
  }

  close() {
    this.#controller.abort();
    for (const bitmap of this.#fetched.values()) bitmap?.close();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Square} square
   */
  #lay(context, camera, square) {
    const key = keyOf(square);
    const bitmap = this.#fetched.get(key);
    if (!bitmap) return;
    // Setting it again makes it the last to be forgotten.
    this.#fetched.delete(key);
    this.#fetched.set(key, bitmap);
    const side = 2 ** -square.z;
    const place = wholePixels(camera, [square.x * side, square.y * side], [side, side]);
    context.clearRect(...place);
    context.drawImage(bitmap, ...place);
  }

  /** @param {string} key */
  async #load(key) {
    const { job, colourway } = this.#picture;
    const link = job.links.zoom.replace('{z}/{x}/{y}', key);
    this.#fetching.add(key);
    const bitmap = await fetchPicture(link, colourway, this.#controller.signal)
      .then((blob) => createImageBitmap(blob))
      .catch(() => null);
    this.#fetching.delete(key);
    this.#fetched.set(key, bitmap);
    if (this.#fetched.size > SQUARES_KEPT) {
      const [[oldest, old]] = this.#fetched;
      old?.close();
      this.#fetched.delete(oldest);
    }
    this.#onArrival();
  }
}
