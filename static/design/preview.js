// Keeps a picture of the design: a job for the layout, then its tile in the design's colours.

import { fetchPicture, problemOf } from '../api/client.js';
import { signal, watch } from '../lib/signal.js';
import { design } from './design.js';
import { draftOf, dropDrafts } from './drafts.js';
import { keyOf, splitSpec } from './spec.js';

/** @import { FinishedJob, Job, PictureOptions, Problem, Spec } from "../api/types.js" */

/**
 * @typedef {object} Picture
 * @property {Spec} spec
 * @property {FinishedJob} job
 * @property {PictureOptions} colourway
 * @property {ImageBitmap} bitmap one tile
 */

/**
 * Work that is replaced may go on until it is this old. If it were cancelled at once, nothing would
 * ever be shown while a slider moves.
 */
const GRACE_MS = 250;

export const picture = signal(/** @type {Picture | null} */ (null));
export const problem = signal(/** @type {Problem | null} */ (null));
/** Null when the picture, or the problem, is that of the design. */
export const activity = signal(/** @type {{ label: string, progress: number } | null} */ (null));

/** @type {(job: FinishedJob) => number} */
let widthFor;
/** @type {{ controller: AbortController, since: number } | null} */
let running = null;

/** @param {Spec} spec */
const isCurrent = (spec) => keyOf(spec) === keyOf(design());

/** @param {Job} job */
function showProgress({ status, progress }) {
  activity.set({ label: status === 'queued' ? 'Waiting in line' : 'Placing motifs', progress });
}

/**
 * @param {Spec} spec
 * @param {AbortSignal} signal
 * @returns {Promise<Picture>}
 */
async function render(spec, signal) {
  const { layout, colourway } = splitSpec(spec);
  const job = await draftOf(layout, showProgress, signal);
  activity.set({ label: 'Drawing', progress: 1 });
  const options = { ...colourway, width: String(widthFor(job)) };
  const blob = await fetchPicture(job.links.png, options, signal);
  return { spec, job, colourway, bitmap: await createImageBitmap(blob) };
}

/**
 * @param {Spec} spec
 * @param {AbortSignal} signal
 */
async function show(spec, signal) {
  try {
    picture.set(await render(spec, signal));
    problem.set(null);
  } catch (error) {
    if (signal.aborted) return;
    const found = problemOf(error);
    if (found.code === 'not_found') dropDrafts();
    if (isCurrent(spec)) problem.set(found);
  }
}

/** Brings the picture up to date. There is never more than one job at a time. */
export async function refresh() {
  if (running) {
    const { controller, since } = running;
    setTimeout(() => controller.abort(), since + GRACE_MS - performance.now());
    return;
  }
  const spec = design();
  const controller = new AbortController();
  running = { controller, since: performance.now() };
  activity.set({ label: 'Placing motifs', progress: 0 });
  await show(spec, controller.signal);
  running = null;
  if (controller.signal.aborted || !isCurrent(spec)) await refresh();
  else activity.set(null);
}

/** @param {typeof widthFor} tileWidth how many pixels wide to draw a job's tile */
export function startPreview(tileWidth) {
  widthFor = tileWidth;
  watch(() => keyOf(design()), refresh);
  addEventListener('pagehide', dropDrafts);
  addEventListener('pageshow', (event) => event.persisted && refresh());
}

/** The picture, if it is that of the design as it stands. */
export function currentPicture() {
  const shown = picture.get();
  return shown && isCurrent(shown.spec) ? shown : null;
}
