// Close up, the preview's bitmap would blur, so the server's zoom tiles are painted over it. As on
// a web map, the pattern's tile is 2^z zoom tiles wide at level z. Only those in view are fetched.

import { fetchPicture } from '../api/client.js';
import { wholePixels } from './paint.js';

/** @import { Picture } from "../design/preview.js" */
/** @import { Plane } from "./plane.js" */
/** @import { Camera } from "./view.js" */

/** @typedef {{ z: number, x: number, y: number }} ZoomTile */

/** In pixels. */
const ZOOM_TILE_SIDE = 256;
/** A bitmap may be stretched this much before a sharper one is fetched. */
const MAX_STRETCH = 1.2;
/** A browser opens six connections to a server, and the next preview needs some. */
const MAX_FETCHES = 3;
const MAX_CACHED = 400;
/** How many coarser levels stand in for zoom tiles that have yet to come. */
const FALLBACK_LEVELS = 3;

/** @param {ZoomTile} zoomTile */
const pathOf = ({ z, x, y }) => `${z}/${x}/${y}`;

/**
 * @param {Camera} camera
 * @param {Plane} plane
 * @param {number} z
 * @returns {ZoomTile[]} those in sight, from the middle outwards
 */
function zoomTilesInView({ box }, plane, z) {
  const { left, top, right, bottom } = box;
  const n = 2 ** z;
  const zoomTiles = [];
  for (let y = Math.floor(top * n); y < bottom * n; y++) {
    for (let x = Math.floor(left * n); x < right * n; x++) {
      const inside = x >= 0 && x < n && y >= 0 && y < plane.height * n;
      if (inside || plane.repeats) zoomTiles.push({ z, x, y });
    }
  }
  const distance = (/** @type {ZoomTile} */ { x, y }) =>
    Math.hypot((2 * x + 1) / n - left - right, (2 * y + 1) / n - top - bottom);
  return zoomTiles.sort((a, b) => distance(a) - distance(b));
}

/** The zoom tiles of one picture. */
export class ZoomTileLayer {
  /**
   * Least recently painted first. One that failed is null, and is not tried again.
   * @type {Map<string, ImageBitmap | null>}
   */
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
   * Paints the zoom tiles that have arrived, the coarser levels first.
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Plane} plane
   * @returns {ZoomTile[]} those in view that are still to be fetched
   */
  paint(context, camera, plane) {
    const { width } = this.#picture.bitmap;
    if (camera.scale <= width * MAX_STRETCH) return [];
    const level = Math.ceil(Math.log2(camera.scale / MAX_STRETCH / ZOOM_TILE_SIDE));
    // A level that is no sharper than the preview's own bitmap is of no use.
    const coarsest = Math.max(
      level - FALLBACK_LEVELS,
      Math.floor(Math.log2(width / ZOOM_TILE_SIDE)) + 1,
      0,
    );
    for (let z = coarsest; z <= level; z++) {
      for (const zoomTile of zoomTilesInView(camera, plane, z)) {
        this.#paintOne(context, camera, zoomTile);
      }
    }
    return zoomTilesInView(camera, plane, level).filter((s) => !this.#fetched.has(pathOf(s)));
  }

  /** @param {ZoomTile[]} zoomTiles the most urgent first */
  fetch(zoomTiles) {
    const waiting = zoomTiles.filter((zoomTile) => !this.#fetching.has(pathOf(zoomTile)));
    for (const zoomTile of waiting.slice(0, MAX_FETCHES - this.#fetching.size)) {
      this.#load(pathOf(zoomTile));
    }
  }

  close() {
    this.#controller.abort();
    for (const bitmap of this.#fetched.values()) bitmap?.close();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {ZoomTile} zoomTile
   */
  #paintOne(context, camera, zoomTile) {
    const key = pathOf(zoomTile);
    const bitmap = this.#fetched.get(key);
    if (!bitmap) return;
    // Setting it again makes it the last to be evicted.
    this.#fetched.delete(key);
    this.#fetched.set(key, bitmap);
    const side = 2 ** -zoomTile.z;
    const rectangle = wholePixels(camera, [zoomTile.x * side, zoomTile.y * side], [side, side]);
    context.clearRect(...rectangle);
    context.drawImage(bitmap, ...rectangle);
  }

  /** @param {string} key */
  async #load(key) {
    const { job, colorway } = this.#picture;
    const link = job.links.zoom.replace('{z}/{x}/{y}', key);
    this.#fetching.add(key);
    const bitmap = await fetchPicture(link, colorway, this.#controller.signal)
      .then((blob) => createImageBitmap(blob))
      .catch(() => null);
    this.#fetching.delete(key);
    this.#fetched.set(key, bitmap);
    if (this.#fetched.size > MAX_CACHED) {
      const [[oldest, old]] = this.#fetched;
      old?.close();
      this.#fetched.delete(oldest);
    }
    this.#onArrival();
  }
}
