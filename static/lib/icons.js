// The interface's icons: strokes on a 20 by 20 grid.

import { svg } from './dom.js';

/** The path data of a circle. @type {(x: number, y: number, r: number) => string} */
const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const STROKES = {
  undo: 'M7 4 3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 0 1 0 8.5H8',
  redo: 'm13 4 3.5 3.5L13 11M16 7.5H8A4.25 4.25 0 0 0 8 16h4',
  shuffle:
    'M2.5 6h1.7c4.8 0 4.3 8 9.3 8H17M2.5 14h1.7c1.4 0 2.3-.7 3-1.6M17 6h-3.5' +
    'c-1.4 0-2.4.7-3.1 1.6M15 3.5 17.5 6 15 8.5m0 3 2.5 2.5-2.5 2.5',
  download: 'M10 3v10M6 9l4 4 4-4M3.5 14v1.5A1.5 1.5 0 0 0 5 17h10a1.5 1.5 0 0 0 1.5-1.5V14',
  upload: 'M10 13V3M6 7l4-4 4 4M3.5 14v1.5A1.5 1.5 0 0 0 5 17h10a1.5 1.5 0 0 0 1.5-1.5V14',
  share:
    ring(5, 10, 2.2) + ring(14.5, 4.8, 2.2) + ring(14.5, 15.2, 2.2) + 'M7 9l5.5-3.1M7 11l5.5 3.1',
  copy: 'M7 7h10v10H7zm-3 6H3V3h10v1',
  check: 'm4 10.5 4 4 8-9',
  close: 'm5 5 10 10M15 5 5 15',
  plus: 'M10 4.5v11M4.5 10h11',
  minus: 'M4.5 10h11',
  previous: 'm12 5-5 5 5 5',
  next: 'm8 5 5 5-5 5',
  rotate: 'M16.3 8.5A6.5 6.5 0 1 0 15.5 13.5M16.5 4v4.5H12',
  fit: 'M3.5 7.5v-4h4m5 0h4v4m0 5v4h-4m-5 0h-4v-4',
  edge: 'M6 2.5v15m8-15v15M2.5 6h15m-15 8h15',
  mirror: 'M10 2.5v2m0 3v5m0 3v2M7 6v8H2.5zm6 0v8h4.5z',
  ruler: 'M2.5 13 13 2.5 17.5 7 7 17.5zM5.5 10l1.8 1.8M8 7.5l1.2 1.2M10.3 5.2 12 7',
  theme: `${ring(10, 10, 7)}M10 3v14m0-10.5 3-2.7M10 10.3l5.4-4.7M10 14l6.7-5.7`,
  alert: 'M10 3 2.5 16.5h15zM10 8.5v3.3m0 2.2v.1',
  image: `M3 4h14v12H3zm0 10 4.5-4.5L14 16m-2.5-2.5L14 11l3 3${ring(13, 7.5, 0.6)}`,
  curve: `M5.5 15C15 15 5 5 14.5 5${ring(4, 15, 1.5)}${ring(16, 5, 1.5)}`,
  motif: 'M10 16.5C5 13 3 10.4 3 7.6a3.7 3.7 0 0 1 7-1.7 3.7 3.7 0 0 1 7 1.7c0 2.8-2 5.4-7 8.9',
  repeat: 'M3.5 3.5h5v5h-5zm8 0h5v5h-5zm-8 8h5v5h-5zm8 0h5v5h-5z',
  packing: ring(7.3, 7.3, 4.5) + ring(14.3, 13.7, 3) + ring(6.5, 15.6, 1.6) + ring(15.6, 6, 1.4),
  color:
    'M10 2.5c3.3 3.7 5.3 6.5 5.3 9.5a5.3 5.3 0 0 1-10.6 0c0-3 2-5.8 5.3-9.5' +
    'M7.5 12.3a2.5 2.5 0 0 0 2.2 2.3',
};

/** @typedef {keyof typeof STROKES} IconName */

/** @param {IconName} name */
export function icon(name) {
  return svg(
    'svg',
    { class: 'icon', viewBox: '0 0 20 20', 'aria-hidden': true },
    svg('path', { d: STROKES[name] }),
  );
}
