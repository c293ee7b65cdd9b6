// The buttons that float over the stage.

import { button, iconButton } from '../controls/button.js';
import { field, textInput, typedNumber } from '../controls/field.js';
import { lengthField, unitChoice } from '../controls/length.js';
import { catalog } from '../design/catalog.js';
import { tune } from '../design/design.js';
import { picture } from '../design/preview.js';
import { pixelsPerInch, repeatInches, screenDiagonal } from '../design/scale.js';
import { h } from '../lib/dom.js';
import { formatNumber, formatPercent } from '../lib/format.js';
import { icon } from '../lib/icons.js';
import { guides } from './canvas.js';
import { homeScale, zoom, zoomTo } from './view.js';

/** @import { IconName } from '../lib/icons.js' */
/** @import { Signal } from '../lib/signal.js' */
/** @import { Moves } from './gestures.js' */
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
 * @param {Moves} moves
 * @param {() => Plane | null} plane
 */
export function toolbar(moves, plane) {
  const level = () => (zoom() < 10 ? formatPercent(zoom()) : `${formatNumber(zoom())}×`);
  const home = { class: 'zoom-level', 'data-tip': 'Reset the view', onclick: moves.home };
  return h(
    'div',
    { class: 'toolbar floating', role: 'group', 'aria-label': 'View' },
    iconButton('minus', 'Zoom out', { onclick: () => moves.zoom(0.5) }),
    button(home, level),
    iconButton('plus', 'Zoom in', { onclick: () => moves.zoom(2) }),
    h('span', { class: 'divider' }),
    guideButton('edge', 'Tile edges', guides.edges),
    guideButton('mirror', 'Mirrors and rotation points', guides.symmetry),
    guideButton('ruler', 'True size, with rulers', guides.rulers, (on) =>
      on ? showTrueSize(plane()) : moves.home(),
    ),
  );
}

/** @param {() => Plane | null} plane */
export function scaleCard(plane) {
  const trueSize = () => showTrueSize(plane());
  const share = () => {
    const shown = plane();
    return shown ? (homeScale(shown) * zoom()) / pixelsPerInch() / repeatInches.get() : 1;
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

/** Close up there is room for more. The same area rule with a larger count goes on from here. */
export function finerButton() {
  const next = () => 4 * (picture.get()?.job.result.count ?? Infinity);
  const useful = () => zoom() >= 4 && next() <= Math.min(500_000, catalog.limits.motifs);
  const onclick = () => {
    const { c, N } = picture.get()?.job.spec ?? {};
    tune({ c, N, first_area: undefined, count: next(), fill: undefined, min_size: undefined });
  };
  const attributes = { class: 'button floating', hidden: () => !useful(), onclick };
  return button(attributes, icon('packing'), 'Add finer motifs');
}
