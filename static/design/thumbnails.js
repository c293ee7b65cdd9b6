// Small pictures, fetched politely: only those in view, one at a time, and giving way to the
// preview. An equal request reuses its job, so a server places each preset once.

import { fetchPicture } from '../api/client.js';
import { h } from '../lib/dom.js';
import { effect, signal } from '../lib/signal.js';
import { activity } from './preview.js';

/** @import { PictureOptions } from "../api/types.js" */

/** @type {Map<Element, PictureOptions>} */
const unfetched = new Map();
const inView = signal(/** @type {Element[]} */ ([]));
const fetching = signal(/** @type {AbortController | null} */ (null));

const observer = new IntersectionObserver((entries) => {
  const now = new Set(inView.get());
  for (const { target, isIntersecting } of entries) now[isIntersecting ? 'add' : 'delete'](target);
  inView.set([...now]);
});

/**
 * A thumbnail that fails stays blank: its name is still there to choose it by.
 * @param {Element} frame
 * @param {PictureOptions} query
 */
async function load(frame, query) {
  const controller = new AbortController();
  fetching.set(controller);
  const blob = await fetchPicture('/v1/render.png', query, controller.signal).catch(() => null);
  if (blob) frame.append(h('img', { src: URL.createObjectURL(blob), alt: '', draggable: 'false' }));
  if (blob || !controller.signal.aborted) unfetched.delete(frame);
  fetching.set(null);
}

effect(() => {
  if (activity.get()) return fetching.get()?.abort();
  const frame = !fetching.get() && inView.get().find((element) => unfetched.has(element));
  const query = frame && unfetched.get(frame);
  if (query) load(frame, query);
});

/** @param {PictureOptions} query for GET /v1/render.png */
export function thumbnail(query) {
  const frame = h('span', { class: 'thumbnail' });
  unfetched.set(frame, query);
  observer.observe(frame);
  return frame;
}
