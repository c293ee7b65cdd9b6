// A cache of finished jobs, by spec. Dragging a slider makes many jobs, and the server keeps each
// until it is deleted. The most recently used stay, so that undo is instant. The rest are deleted,
// unless the visitor has been given a link to one.

import { deleteJob, runJob } from '../api/jobs.js';
import { keyOf } from './spec.js';

/** @import { FinishedJob, Job, Spec } from "../api/types.js" */

const MAX_CACHED_JOBS = 12;

/** By their specs, least recently used first. @type {Map<string, FinishedJob>} */
const cachedJobs = new Map();
/** The ids of the jobs that must not be deleted. @type {Set<string>} */
const sharedJobIds = new Set();

/** @param {number} count */
function evictDownTo(count) {
  for (const [key, job] of cachedJobs) {
    if (cachedJobs.size <= count) return;
    cachedJobs.delete(key);
    if (!sharedJobIds.has(job.id)) deleteJob(job);
  }
}

/**
 * The finished job for a spec, from the cache or by running it.
 * @param {Spec} spec
 * @param {(job: Job) => void} onProgress
 * @param {AbortSignal} signal
 */
export async function finishedJobFor(spec, onProgress, signal) {
  const key = keyOf(spec);
  const job = cachedJobs.get(key) ?? (await runJob(spec, onProgress, signal));
  // A Map keeps the order of insertion, so this moves the job to the end.
  cachedJobs.delete(key);
  cachedJobs.set(key, job);
  evictDownTo(MAX_CACHED_JOBS);
  return job;
}

/** @param {Job} job one that the visitor now holds a link to */
export function keepOnServer(job) {
  sharedJobIds.add(job.id);
}

/** Empties the cache: the server may no longer have its jobs, or the visitor is leaving. */
export function clearJobCache() {
  evictDownTo(0);
}
