// A small picture of a shape.

import { catalog, findByName } from '../design/catalog.js';
import { uploadOf } from '../design/uploads.js';
import { h, svg } from '../lib/dom.js';
import { icon } from '../lib/icons.js';

/** @import { Choice, Icon } from '../api/types.js' */

/** @param {Icon} art */
function builtInIcon({ box: [left, top, right, bottom], layers }) {
  const viewBox = [left, top, right - left, bottom - top].join(' ');
  const paths = layers.map(({ d, ink, even_odd }) =>
    svg('path', {
      d,
      'fill-rule': even_odd ? 'evenodd' : 'nonzero',
      ...(ink.startsWith('#') ? { fill: ink } : { class: `ink-${ink}` }),
    }),
  );
  return svg('svg', { class: 'shape-icon', viewBox, 'aria-hidden': true }, ...paths);
}

/** @param {unknown} id */
function uploadIcon(id) {
  const url = uploadOf(id)?.url;
  if (!url) return icon('image');
  // The server reads some files that a browser cannot, such as .svgz.
  const onerror = () => image.replaceWith(icon('image'));
  /** @type {HTMLElement} */
  const image = h('img', { class: 'shape-icon', src: url, alt: '', onerror });
  return image;
}

/** @param {Choice} shape */
export function shapeIcon({ type, id, text }) {
  const art = findByName(catalog.motifs, type)?.icon;
  if (art) return builtInIcon(art);
  if (type === 'asset') return uploadIcon(id);
  if (type !== 'text') return icon('curve');
  const letters = [...String(text ?? 'A')].slice(0, 2).join('');
  return h('span', { class: 'shape-icon letters', 'aria-hidden': true }, letters);
}
