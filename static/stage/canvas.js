// The two canvases of the stage: the pattern, and the guides over it.

import { picture } from '../design/preview.js';
import { PER_INCH, repeatInches, unit } from '../design/scale.js';
import { h } from '../lib/dom.js';
import { effect, signal, watch } from '../lib/signal.js';
import { theme } from '../lib/theme.js';
import { Detail } from './detail.js';
import { paintEdges, paintSymmetry } from './overlay.js';
import { paintTiles, wholePixels } from './paint.js';
import { planeOf } from './plane.js';
import { paintRulers } from './ruler.js';
import { cameraOn, stageSize, zoom } from './view.js';

/** @import { Picture } from '../design/preview.js' */

export const guides = { edges: signal(false), symmetry: signal(false), rulers: signal(false) };

/** Zoom tiles are fetched once the view has been still for this long. */
const SETTLE_MS = 90;
const FADE_MS = 160;

/** Beyond two pixels to a CSS pixel, the work grows and nobody sees it. */
export const density = () => Math.min(2, devicePixelRatio);

/**
 * Paints at the next frame whenever a signal that `depend` reads changes.
 * @param {HTMLCanvasElement} canvas
 * @param {() => void} depend
 * @param {(context: CanvasRenderingContext2D, shown: Picture) => void} paint
 */
function keepPainted(canvas, depend, paint) {
  let frame = 0;
  function repaint() {
    frame = 0;
    const context = canvas.getContext('2d');
    const shown = picture.get();
    const size = stageSize.get();
    const [width, height] = [size.width, size.height].map((side) => Math.round(side * density()));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    context?.reset();
    if (context && shown) paint(context, shown);
  }
  const request = () => void (frame ||= requestAnimationFrame(repaint));
  effect(() => {
    for (const read of [picture.get, stageSize.get, zoom, depend]) read();
    request();
  });
  return request;
}

/**
 * Leaves a copy of what a canvas shows on top of it, and lets that fade.
 * @param {HTMLCanvasElement} canvas
 */
function fadeOut(canvas) {
  if (matchMedia('(prefers-reduced-motion)').matches || !canvas.width || !canvas.height) return;
  const ghost = h('canvas', { class: 'ghost', width: canvas.width, height: canvas.height });
  ghost.getContext('2d')?.drawImage(canvas, 0, 0);
  canvas.parentElement?.querySelector('.ghost')?.remove();
  canvas.after(ghost);
  ghost.animate({ opacity: [1, 0] }, FADE_MS).onfinish = () => ghost.remove();
}

export function patternCanvas() {
  const canvas = h('canvas', { class: 'pattern' });
  /** @type {Detail | undefined} */
  let detail;
  let settling = 0;
  let lastView = '';
  const repaint = keepPainted(canvas, zoom, (context, { job, bitmap }) => {
    const plane = planeOf(job);
    const camera = cameraOn(plane, density());
    if (!plane.repeats) {
      const sheet = new Path2D();
      sheet.rect(...wholePixels(camera, [0, 0], [1, plane.height]));
      context.clip(sheet);
    }
    paintTiles(context, camera, plane, bitmap);
    const lacking = detail?.paint(context, camera, plane) ?? [];
    const view = JSON.stringify(camera.box);
    clearTimeout(settling);
    settling = window.setTimeout(() => detail?.fetch(lacking), view === lastView ? 0 : SETTLE_MS);
    lastView = view;
  });
  watch(picture.get, (shown) => {
    clearTimeout(settling);
    detail?.close();
    detail = shown ? new Detail(shown, repaint) : undefined;
    fadeOut(canvas);
  });
  return canvas;
}

export function guideCanvas() {
  const canvas = h('canvas', { class: 'guides' });
  const settings = [...Object.values(guides), repeatInches, unit, theme];
  const depend = () => settings.forEach((setting) => setting.get());
  keepPainted(canvas, depend, (context, { job }) => {
    const plane = planeOf(job);
    const camera = cameraOn(plane);
    const tileWidth = repeatInches.get() * PER_INCH[unit.get()];
    context.scale(density(), density());
    if (guides.symmetry.get()) paintSymmetry(context, camera, plane);
    if (guides.edges.get()) paintEdges(context, camera, plane);
    if (guides.rulers.get()) paintRulers(context, camera, tileWidth, unit.get());
  });
  return canvas;
}
