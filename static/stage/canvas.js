// The two canvases of the stage: the pattern, and the guides over it.

import { picture } from '../design/preview.js';
import { PER_INCH, repeatInches, unit } from '../design/scale.js';
import { h } from '../lib/dom.js';
import { effect, signal, watch } from '../lib/signal.js';
import { theme } from '../lib/theme.js';
import { ZoomTileLayer } from './zoom-tiles.js';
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

/** Canvas pixels to a CSS pixel. Beyond two, the work grows and nobody sees the difference. */
export const pixelRatio = () => Math.min(2, devicePixelRatio);

/**
 * Repaints a canvas at the next animation frame whenever the picture, the view or a signal that
 * `readDependencies` reads changes. Returns a function that asks for a repaint.
 * @param {HTMLCanvasElement} canvas
 * @param {() => void} readDependencies
 * @param {(context: CanvasRenderingContext2D, preview: Picture) => void} paint
 */
function keepPainted(canvas, readDependencies, paint) {
  let frameRequest = 0;
  function repaint() {
    frameRequest = 0;
    const context = canvas.getContext('2d');
    const preview = picture.get();
    const size = stageSize.get();
    const [width, height] = [size.width, size.height].map((side) =>
      Math.round(side * pixelRatio()),
    );
    if (canvas.width !== width || canvas.height !== height) {
      canvas.width = width;
      canvas.height = height;
    }
    context?.reset();
    if (context && preview) paint(context, preview);
  }
  function requestRepaint() {
    if (!frameRequest) frameRequest = requestAnimationFrame(repaint);
  }
  effect(() => {
    // Reading these subscribes the effect to them. `zoom` reads the whole view, pan included.
    picture.get();
    stageSize.get();
    zoom();
    readDependencies();
    requestRepaint();
  });
  return requestRepaint;
}

/**
 * Leaves a copy of what a canvas shows on top of it, and lets that fade.
 * @param {HTMLCanvasElement} canvas
 */
function fadeOut(canvas) {
  if (matchMedia('(prefers-reduced-motion)').matches || !canvas.width || !canvas.height) return;
  const snapshot = h('canvas', { class: 'snapshot', width: canvas.width, height: canvas.height });
  snapshot.getContext('2d')?.drawImage(canvas, 0, 0);
  canvas.parentElement?.querySelector('.snapshot')?.remove();
  canvas.after(snapshot);
  snapshot.animate({ opacity: [1, 0] }, FADE_MS).onfinish = () => snapshot.remove();
}

export function patternCanvas() {
  const canvas = h('canvas', { class: 'pattern' });
  /** @type {ZoomTileLayer | undefined} */
  let zoomTiles;
  let fetchTimer = 0;
  let lastView = '';
  const repaint = keepPainted(canvas, zoom, (context, { job, bitmap }) => {
    const plane = planeOf(job);
    const camera = cameraOn(plane, pixelRatio());
    if (!plane.repeats) {
      const sheet = new Path2D();
      sheet.rect(...wholePixels(camera, [0, 0], [1, plane.height]));
      context.clip(sheet);
    }
    paintTiles(context, camera, plane, bitmap);
    const missing = zoomTiles?.paint(context, camera, plane) ?? [];
    const view = JSON.stringify(camera.box);
    clearTimeout(fetchTimer);
    fetchTimer = window.setTimeout(
      () => zoomTiles?.fetch(missing),
      view === lastView ? 0 : SETTLE_MS,
    );
    lastView = view;
  });
  watch(picture.get, (preview) => {
    clearTimeout(fetchTimer);
    zoomTiles?.close();
    zoomTiles = preview ? new ZoomTileLayer(preview, repaint) : undefined;
    fadeOut(canvas);
  });
  return canvas;
}

export function guideCanvas() {
  const canvas = h('canvas', { class: 'guides' });
  const settings = [...Object.values(guides), repeatInches, unit, theme];
  const readDependencies = () => settings.forEach((setting) => setting.get());
  keepPainted(canvas, readDependencies, (context, { job }) => {
    const plane = planeOf(job);
    const camera = cameraOn(plane);
    const tileWidth = repeatInches.get() * PER_INCH[unit.get()];
    context.scale(pixelRatio(), pixelRatio());
    if (guides.symmetry.get()) paintSymmetry(context, camera, plane);
    if (guides.edges.get()) paintEdges(context, camera, plane);
    if (guides.rulers.get()) paintRulers(context, camera, tileWidth, unit.get());
  });
  return canvas;
}
