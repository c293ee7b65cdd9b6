// The large canvas, and all that floats over it.

import { labelledButton } from '../controls/button.js';
import { shuffle } from '../design/design.js';
import { activity, picture, problem } from '../design/preview.js';
import { fill, h } from '../lib/dom.js';
import { clamp } from '../lib/format.js';
import { watch } from '../lib/signal.js';
import { density, guideCanvas, guides, patternCanvas } from './canvas.js';
import { listenToGestures } from './gestures.js';
import { problemNotice, progress, summary, warnings } from './notice.js';
import { planeOf } from './plane.js';
import { finerButton, scaleCard, toolbar } from './tools.js';
import { goHome, homeScale, pan, stageSize, zoom, zoomBy } from './view.js';

/** @import { FinishedJob } from '../api/types.js' */
/** @import { Moves } from './gestures.js' */

/** A preview's tile has no more pixels than this. Zoom tiles supply the rest. */
const MOST_PIXELS = 4e6;

function plane() {
  const shown = picture.get();
  return shown && planeOf(shown.job);
}

/** @type {Moves} */
const MOVES = {
  pan(by) {
    const shown = plane();
    if (shown) pan(shown, by);
  },
  zoom(factor, about) {
    const shown = plane();
    if (shown) zoomBy(shown, factor, about);
  },
  home: goHome,
};

/**
 * How many pixels wide to draw a job's tile: as it will be shown, so that it needs no resampling.
 * @param {FinishedJob} job
 */
export function previewWidth(job) {
  const its = planeOf(job);
  const wanted = homeScale(its) * density() * clamp(zoom(), 1, 2);
  return Math.round(clamp(wanted, 64, Math.sqrt(MOST_PIXELS / its.height)));
}

function surface() {
  const element = h(
    'div',
    {
      class: 'surface',
      role: 'application',
      tabindex: 0,
      'aria-label': 'The pattern. Arrow keys pan, plus and minus zoom, and zero resets the view.',
    },
    patternCanvas(),
    guideCanvas(),
  );
  listenToGestures(element, MOVES);
  return element;
}

/**
 * @param {HTMLElement} stage
 * @param {(slot: HTMLElement) => void} reveal brings a control's error into sight
 */
export function mountStage(stage, reveal) {
  const measure = () =>
    stageSize.set({ width: stage.clientWidth || 1, height: stage.clientHeight || 1 });
  new ResizeObserver(measure).observe(stage);
  measure();
  watch(() => plane()?.repeats, goHome);
  const shuffler = labelledButton('shuffle', 'Shuffle', {
    class: 'button floating',
    onclick: shuffle,
  });
  fill(
    stage,
    {
      'aria-busy': () => activity.get() !== null,
      'data-stale': () => problem.get() !== null,
      'data-clear': () => picture.get()?.colourway.background === 'transparent',
      'data-rulers': guides.rulers.get,
    },
    surface(),
    h('div', { class: 'stage-top' }, problemNotice(reveal), progress(), scaleCard(plane)),
    h(
      'div',
      { class: 'stage-bottom' },
      h('div', { class: 'row' }, shuffler, finerButton(), warnings()),
      toolbar(MOVES, plane),
    ),
  );
  return h('p', { class: 'summary', role: 'status' }, summary);
}
