// A job from start to finish: post a spec, follow its progress, and delete it.

import { ApiError, request } from './client.js';

/** @import { FinishedJob, Job, Spec } from "./types.js" */

/** @param {Job} job */
const hasEnded = (job) => job.status !== 'queued' && job.status !== 'running';

/**
 * Listens to a job's server-sent events, and resolves to the job once it has ended.
 * @param {Job} job
 * @param {(job: Job) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<Job>}
 */
function follow(job, onProgress, signal) {
  return new Promise((resolve, reject) => {
    const events = new EventSource(job.links.events);
    /** @param {unknown} reason */
    const fail = (reason) => {
      events.close();
      reject(reason);
    };
    signal.addEventListener('abort', () => fail(signal.reason));
    events.onerror = () => fail(new Error('The stream of events broke.'));
    events.onmessage = (event) => {
      /** @type {Job} */
      const latest = JSON.parse(event.data);
      if (hasEnded(latest)) {
        events.close();
        resolve(latest);
      } else {
        onProgress(latest);
      }
    };
  });
}

/**
 * Cancels a job and deletes it. A failure is ignored, since a job that is left behind does no harm.
 * @param {Job} job
 */
export function deleteJob(job) {
  request(job.links.self, { method: 'DELETE', keepalive: true }).catch(() => {});
}

/**
 * Runs a spec to its end. A job that fails or is aborted leaves nothing on the server.
 * @param {Spec} spec
 * @param {(job: Job) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<FinishedJob>}
 */
export async function runJob(spec, onProgress, signal) {
  // The post itself is never aborted: its reply is the only way to learn which job to stop.
  const response = await request('/v1/jobs', { method: 'POST', body: JSON.stringify(spec) });
  /** @type {Job} */
  const posted = await response.json();
  try {
    signal.throwIfAborted();
    const job = hasEnded(posted) ? posted : await follow(posted, onProgress, signal);
    if (job.result && job.status === 'succeeded') return { ...job, result: job.result };
    throw new ApiError(job.error ?? { code: 'canceled', detail: 'The job was cancelled.' });
  } catch (error) {
    deleteJob(posted);
    throw error;
  }
}
