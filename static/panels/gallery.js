// The presets, as a strip of thumbnails.

import { iconButton } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { catalog, findByName } from '../design/catalog.js';
import { design, replace } from '../design/design.js';
import { keyOf } from '../design/spec.js';
import { thumbnail } from '../design/thumbnails.js';
import { titleOf } from '../lib/format.js';

/** @import { Preset } from '../api/types.js' */

/**
 * A preset's spec, with the seed that GET /v1/render.png assumes, so that it matches its thumbnail.
 * @param {Preset} [preset]
 */
const specOf = (preset) => ({ ...preset?.spec, seed: preset?.spec.seed ?? 0 });

/**
 * Prints, which have a real size, and other repeats come first,
 * and the papers' numbered series, such as circles-124, last.
 * @param {Preset} preset
 */
function sortOrder({ name, spec }) {
  if (spec.size || spec.symmetry) return 0;
  return /-\d+$/.test(name) ? 2 : 1;
}

export function gallery() {
  const presets = [...catalog.presets].sort((a, b) => sortOrder(a) - sortOrder(b));
  const strip = choices({
    label: 'Presets',
    className: 'presets',
    options: presets.map(({ name }) => ({
      value: name,
      // The number in circles-124 is its c, 1.24.
      label: titleOf(name).replace(/ 1(\d\d)$/, ' 1.$1'),
      picture: thumbnail({ preset: name, width: '240' }),
    })),
    get: () => presets.find((preset) => keyOf(specOf(preset)) === keyOf(design()))?.name ?? '',
    set: (name) => replace(specOf(findByName(presets, name))),
  });
  requestAnimationFrame(() =>
    strip.querySelector(':checked')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
  );
  /**
   * The attributes of a scroll button. Tab skips it, since the arrow keys scroll the strip.
   * @param {number} direction
   */
  const scroll = (direction) => ({
    tabindex: -1,
    'data-tip': undefined,
    onclick: () =>
      strip.scrollBy({ left: direction * strip.clientWidth * 0.8, behavior: 'smooth' }),
  });
  return [
    iconButton('previous', 'Earlier presets', scroll(-1)),
    strip,
    iconButton('next', 'More presets', scroll(1)),
  ];
}
