// Keeps a picture of the design up to date. For each change it runs a job for the layout, and then
// fetches that job's tile in the design's colours. Only one job runs at a time: changes that come
// meanwhile are picked up together when it ends.

import { fetchPicture, problemOf } from '../api/client.js';
import { signal, watch } from '../lib/signal.js';
import { design } from './design.js';
import { finishedJobFor, clearJobCache } from './job-cache.js';
import { keyOf, splitSpec } from './spec.js';

/** @import { FinishedJob, Job, PictureOptions, Problem, Spec } from "../api/types.js" */

/**
 * @typedef {object} Picture
 * @property {Spec} spec
 * @property {FinishedJob} job
 * @property {PictureOptions} colorway
 * @property {ImageBitmap} bitmap one tile
 */

/**
 * A job whose design has changed may run until it is this old. If it were cancelled at once,
 * nothing would ever be shown while a slider moves.
 */
const GRACE_MS = 250;

export const picture = signal(/** @type {Picture | null} */ (null));
export const problem = signal(/** @type {Problem | null} */ (null));
/** The work under way. It is null once `picture`, or else `problem`, is that of the design. */
export const activity = signal(/** @type {{ label: string, progress: number } | null} */ (null));

/** @type {(job: FinishedJob) => number} */
let widthFor;
/** @type {{ controller: AbortController, startedAt: number } | null} */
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
  const { layout, colorway } = splitSpec(spec);
  const job = await finishedJobFor(layout, showProgress, signal);
  activity.set({ label: 'Drawing', progress: 1 });
  const options = { ...colorway, width: String(widthFor(job)) };
  const blob = await fetchPicture(job.links.png, options, signal);
  return { spec, job, colorway, bitmap: await createImageBitmap(blob) };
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
    const failure = problemOf(error);
    if (failure.code === 'not_found') clearJobCache();
    if (isCurrent(spec)) problem.set(failure);
  }
}

/** Brings the picture up to date. There is never more than one job at a time. */
export async function refresh() {
  if (running) {
    // The call that started that job will start the next.
    const { controller, startedAt } = running;
    setTimeout(() => controller.abort(), startedAt + GRACE_MS - performance.now());
    return;
  }
  const spec = design();
  const controller = new AbortController();
  running = { controller, startedAt: performance.now() };
  activity.set({ label: 'Placing motifs', progress: 0 });
  await show(spec, controller.signal);
  running = null;
  if (controller.signal.aborted || !isCurrent(spec)) await refresh();
  else activity.set(null);
}

/** @param {typeof widthFor} tileWidth how many pixels wide to render a job's tile */
export function startPreview(tileWidth) {
  widthFor = tileWidth;
  watch(() => keyOf(design()), refresh);
  addEventListener('pagehide', clearJobCache);
  // A page that comes back from the browser's history has lost its jobs.
  addEventListener('pageshow', (event) => {
    if (event.persisted) refresh();
  });
}

/** The picture, if it is that of the design as it stands. */
export function currentPicture() {
  const latest = picture.get();
  return latest && isCurrent(latest.spec) ? latest : null;
}
