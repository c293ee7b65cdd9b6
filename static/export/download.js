// Fetches a picture and saves it. A plain link would do, but could not say why it failed.

import { fetchPicture, problemOf } from '../api/client.js';
import { choicesOf } from '../design/spec.js';
import { formatBytes } from '../lib/format.js';
import { h } from '../lib/dom.js';
import { signal } from '../lib/signal.js';
import { planeOf } from '../stage/plane.js';
import { pictureOptions, plan } from './plan.js';

/** @import { Picture } from '../design/preview.js' */

export const downloading = signal(/** @type {AbortController | null} */ (null));
export const outcome = signal({ saved: '', failed: '' });

/** @param {Picture} picture */
export function fileName({ job }) {
  const { motif, symmetry, seed } = job.spec;
  const { format } = plan.get();
  const words = [
    'gasket',
    choicesOf(motif, 'circle')[0].type,
    symmetry !== 'none' && symmetry,
    seed,
  ];
  const stem = words.filter((word) => word || word === 0).join('-');
  return `${stem.replace(/[^\w-]+/g, '_').slice(0, 80)}.${format === 'layout' ? 'json' : format}`;
}

/** @param {Picture} picture */
export async function download(picture) {
  const { job, colorway } = picture;
  const name = fileName(picture);
  const options = { ...colorway, ...pictureOptions(planeOf(job)) };
  const controller = new AbortController();
  downloading.set(controller);
  outcome.set({ saved: '', failed: '' });
  try {
    const blob = await fetchPicture(job.links[plan.get().format], options, controller.signal);
    const href = URL.createObjectURL(blob);
    h('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    outcome.set({ saved: `Saved ${name}, ${formatBytes(blob.size)}.`, failed: '' });
  } catch (error) {
    if (!controller.signal.aborted) outcome.set({ saved: '', failed: problemOf(error).detail });
  }
  downloading.set(null);
}
