// Fetches the presets' thumbnails without slowing the preview: only those in view, one at a time,
// and none while the preview is being made. The server reuses the job of an equal request, so it
// places each preset once.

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
  const visible = new Set(inView.get());
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) visible.add(target);
    else visible.delete(target);
  }
  inView.set([...visible]);
});

/**
 * A thumbnail that fails stays blank: its name is still there to choose it by.
 * @param {Element} holder
 * @param {PictureOptions} query
 */
async function load(holder, query) {
  const controller = new AbortController();
  fetching.set(controller);
  const blob = await fetchPicture('/v1/render.png', query, controller.signal).catch(() => null);
  if (blob)
    holder.append(h('img', { src: URL.createObjectURL(blob), alt: '', draggable: 'false' }));
  if (blob || !controller.signal.aborted) unfetched.delete(holder);
  fetching.set(null);
}

// Starts the next fetch when nothing else is under way, and aborts it if the preview starts.
effect(() => {
  if (activity.get()) {
    fetching.get()?.abort();
    return;
  }
  if (fetching.get()) return;
  const holder = inView.get().find((element) => unfetched.has(element));
  const query = holder && unfetched.get(holder);
  if (query) load(holder, query);
});

/** @param {PictureOptions} query for GET /v1/render.png */
export function thumbnail(query) {
  const holder = h('span', { class: 'thumbnail' });
  unfetched.set(holder, query);
  observer.observe(holder);
  return holder;
}
