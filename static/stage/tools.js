// The buttons that float over the stage.

import { button, iconButton } from '../controls/button.js';
import { field, textInput, typedNumber } from '../controls/field.js';
import { lengthField, unitChoice } from '../controls/length.js';
import { catalog } from '../design/catalog.js';
import { changeRule } from '../design/design.js';
import { picture } from '../design/preview.js';
import { isComposed } from '../design/print.js';
import { pixelsPerInch, repeatInches, screenDiagonal } from '../design/scale.js';
import { h } from '../lib/dom.js';
import { formatNumber, formatPercent } from '../lib/format.js';
import { icon } from '../lib/icons.js';
import { guides } from './canvas.js';
import { homeScale, zoom, zoomTo } from './view.js';

/** @import { IconName } from '../lib/icons.js' */
/** @import { Signal } from '../lib/signal.js' */
/** @import { ViewActions } from './gestures.js' */
/** @import { Plane } from './plane.js' */

/**
 * @param {IconName} name
 * @param {string} label
 * @param {Signal<boolean>} guide
 * @param {(on: boolean) => void} [after]
 */
function guideButton(name, label, guide, after) {
  const onclick = () => {
    guide.set(!guide.get());
    after?.(guide.get());
  };
  return iconButton(name, label, { 'aria-pressed': guide.get, onclick });
}

/** @param {Plane | null} plane */
function showTrueSize(plane) {
  if (plane) zoomTo(plane, repeatInches.get() * pixelsPerInch());
}

/**
 * @param {ViewActions} actions
 * @param {() => Plane | null} plane
 */
export function toolbar(actions, plane) {
  const level = () => (zoom() < 10 ? formatPercent(zoom()) : `${formatNumber(zoom())}×`);
  const home = { class: 'zoom-level', 'data-tip': 'Reset the view', onclick: actions.home };
  return h(
    'div',
    { class: 'toolbar floating', role: 'group', 'aria-label': 'View' },
    iconButton('minus', 'Zoom out', { onclick: () => actions.zoom(0.5) }),
    button(home, level),
    iconButton('plus', 'Zoom in', { onclick: () => actions.zoom(2) }),
    h('span', { class: 'divider' }),
    guideButton('edge', 'Tile edges', guides.edges),
    guideButton('mirror', 'Mirrors and rotation points', guides.symmetry),
    guideButton('ruler', 'True size, with rulers', guides.rulers, (on) =>
      on ? showTrueSize(plane()) : actions.home(),
    ),
  );
}

/** @param {() => Plane | null} plane */
export function scaleCard(plane) {
  const trueSize = () => showTrueSize(plane());
  /** The size on the screen, as a share of the true size. */
  const share = () => {
    const current = plane();
    return current ? (homeScale(current) * zoom()) / pixelsPerInch() / repeatInches.get() : 1;
  };
  const diagonal = textInput({
    inputmode: 'decimal',
    placeholder: 'Unknown',
    value: screenDiagonal.get,
    onchange: () => {
      const inches = typedNumber(diagonal.value);
      screenDiagonal.set(inches > 0 && Number.isFinite(inches) ? String(inches) : '');
      trueSize();
    },
  });
  const width = {
    get: repeatInches.get,
    set(/** @type {number} */ inches) {
      repeatInches.set(inches);
      trueSize();
    },
  };
  return h(
    'div',
    { class: 'scale-card floating', hidden: () => !guides.rulers.get() },
    lengthField('Tile width', width, unitChoice()),
    field({ label: 'Screen diagonal, in' }, diagonal),
    button({ onclick: trueSize, disabled: () => Math.abs(share() - 1) < 0.005 }, 'True size'),
  );
}

/**
 * Offered when zoomed in: places four times as many motifs. It pins c and N, so the motifs that are
 * there already stay, and smaller ones fill the gaps.
 */
export function finerButton() {
  const nextCount = () => 4 * (picture.get()?.job.result.count ?? Infinity);
  // A print leaves no room for finer motifs, and an even arrangement would move the others.
  const canExtend = () => {
    const spec = picture.get()?.job.spec ?? {};
    return !isComposed(spec) && spec.arrange !== 'even';
  };
  const isUseful = () =>
    zoom() >= 4 && canExtend() && nextCount() <= Math.min(500_000, catalog.limits.motifs);
  const onclick = () => {
    const { c, N } = picture.get()?.job.spec ?? {};
    changeRule({
      c,
      N,
      first_area: undefined,
      count: nextCount(),
      fill: undefined,
      min_size: undefined,
    });
  };
  const attributes = { class: 'button floating', hidden: () => !isUseful(), onclick };
  return button(attributes, icon('packing'), 'Add finer motifs');
}
