// Assembles the stage: the large canvas that shows the pattern, and the controls that float over
// it.

import { labelledButton } from '../controls/button.js';
import { shuffle } from '../design/design.js';
import { activity, picture, problem } from '../design/preview.js';
import { h, populate } from '../lib/dom.js';
import { clamp } from '../lib/format.js';
import { watch } from '../lib/signal.js';
import { pixelRatio, guideCanvas, guides, patternCanvas } from './canvas.js';
import { listenToGestures } from './gestures.js';
import { problemNotice, progress, summary, warnings } from './notice.js';
import { planeOf } from './plane.js';
import { finerButton, scaleCard, toolbar } from './tools.js';
import { goHome, homeScale, pan, stageSize, zoom, zoomBy } from './view.js';

/** @import { FinishedJob } from '../api/types.js' */
/** @import { ViewActions } from './gestures.js' */

/** A preview's tile has no more pixels than this. Zoom tiles supply the rest. */
const MAX_PREVIEW_PIXELS = 4e6;

function plane() {
  const current = picture.get();
  return current && planeOf(current.job);
}

/** @type {ViewActions} */
const VIEW_ACTIONS = {
  pan(by) {
    const current = plane();
    if (current) pan(current, by);
  },
  zoom(factor, about) {
    const current = plane();
    if (current) zoomBy(current, factor, about);
  },
  home: goHome,
};

/**
 * How many pixels wide to render a job's tile: as it will be shown, so that it needs no resampling.
 * @param {FinishedJob} job
 */
export function previewWidth(job) {
  const jobPlane = planeOf(job);
  const screenWidth = homeScale(jobPlane) * pixelRatio() * clamp(zoom(), 1, 2);
  return Math.round(clamp(screenWidth, 64, Math.sqrt(MAX_PREVIEW_PIXELS / jobPlane.height)));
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
  listenToGestures(element, VIEW_ACTIONS);
  return element;
}

/**
 * @param {HTMLElement} stage
 * @param {(line: HTMLElement) => void} reveal brings a control's error into sight
 */
export function mountStage(stage, reveal) {
  const measure = () =>
    stageSize.set({ width: stage.clientWidth || 1, height: stage.clientHeight || 1 });
  new ResizeObserver(measure).observe(stage);
  measure();
  watch(() => plane()?.repeats, goHome);
  const shuffleButton = labelledButton('shuffle', 'Shuffle', {
    class: 'button floating',
    onclick: shuffle,
  });
  populate(
    stage,
    {
      'aria-busy': () => activity.get() !== null,
      'data-stale': () => problem.get() !== null,
      'data-clear': () => picture.get()?.colorway.background === 'transparent',
      'data-rulers': guides.rulers.get,
    },
    surface(),
    h('div', { class: 'stage-top' }, problemNotice(reveal), progress(), scaleCard(plane)),
    h(
      'div',
      { class: 'stage-bottom' },
      h('div', { class: 'row' }, shuffleButton, finerButton(), warnings()),
      toolbar(VIEW_ACTIONS, plane),
    ),
  );
  return h('p', { class: 'summary', role: 'status' }, summary);
}
