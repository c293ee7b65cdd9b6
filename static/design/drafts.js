// Dragging a slider makes many jobs, and the server keeps each until it is deleted. The newest few
// stay, so that undo is instant; the rest go, unless a link to one has left the studio.

import { deleteJob, runJob } from '../api/jobs.js';
import { keyOf } from './spec.js';

/** @import { FinishedJob, Job, Spec } from "../api/types.js" */

const DRAFTS_KEPT = 12;

/** By their specs, least recently used first. @type {Map<string, FinishedJob>} */
const drafts = new Map();
/** @type {Set<string>} */
const published = new Set();

/** @param {number} count */
function keepNewest(count) {
  for (const [key, job] of drafts) {
    if (drafts.size <= count) return;
    drafts.delete(key);
    if (!published.has(job.id)) deleteJob(job);
  }
}

/**
 * @param {Spec} spec
 * @param {(job: Job) => void} onProgress
 * @param {AbortSignal} signal
 */
export async function draftOf(spec, onProgress, signal) {
  const key = keyOf(spec);
  const job = drafts.get(key) ?? (await runJob(spec, onProgress, signal));
  drafts.delete(key);
  drafts.set(key, job);
  keepNewest(DRAFTS_KEPT);
  return job;
}

/** @param {Job} job one that the visitor now holds a link to */
export function publish(job) {
  published.add(job.id);
}

/** For when the server may no longer have them, or the visitor is leaving. */
export function dropDrafts() {
  keepNewest(0);
}
