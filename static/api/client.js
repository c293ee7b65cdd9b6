// Requests to Gasket. Whatever goes wrong comes back as an ApiError that holds a problem.

import { remembered } from '../lib/storage.js';

/** @import { Asset, Catalog, PictureOptions, Problem } from "./types.js" */

export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** Kept for this tab only. */
export const apiKey = remembered('key', 'sessionStorage');

/** @type {(refused: boolean) => Promise<string>} */
let askForKey;
/** @type {Promise<void> | null} */
let asking = null;

/** @param {typeof askForKey} ask is told whether the server has just refused a key */
export function onKeyNeeded(ask) {
  askForKey = ask;
}

/**
 * Requests that are refused together share one question.
 * @param {string} refused
 */
async function replaceKey(refused) {
  if (apiKey.get() !== refused) return;
  asking ??= askForKey(refused !== '').then((key) => {
    apiKey.set(key);
    asking = null;
  });
  await asking;
}

/**
 * @param {Response} response
 * @returns {Promise<Problem>}
 */
async function readProblem(response) {
  const body = await response.json().catch(() => null);
  if (typeof body?.detail === 'string') return body;
  return { code: 'unreachable', detail: `The server answered with status ${response.status}.` };
}

/**
 * @param {string} url
 * @param {RequestInit & { headers?: Record<string, string> }} init
 * @returns {Promise<Response>}
 */
export async function request(url, init = {}) {
  const key = apiKey.get();
  const headers = { ...init.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(url, { ...init, headers });
  if (response.ok) return response;
  if (response.status !== 401) throw new ApiError(await readProblem(response));
  await replaceKey(key);
  return request(url, init);
}

/**
 * @param {unknown} error as caught around a request
 * @returns {Problem}
 */
export function problemOf(error) {
  if (error instanceof ApiError) return error.problem;
  return { code: 'unreachable', detail: 'The server cannot be reached. Your design is safe.' };
}

/**
 * Adds options to a link, and keeps the signature that it may carry.
 * @param {string} link
 * @param {PictureOptions} options
 */
export function withOptions(link, options) {
  const url = new URL(link, location.href);
  for (const [name, value] of Object.entries(options)) url.searchParams.set(name, value);
  return url.href;
}

/**
 * Unlike an <img>, this can be cancelled, and says why it failed.
 * @param {string} link
 * @param {PictureOptions} options
 * @param {AbortSignal} [signal]
 */
export async function fetchPicture(link, options, signal) {
  return (await request(withOptions(link, options), { signal })).blob();
}

/** @returns {Promise<Catalog>} */
export async function fetchCatalog() {
  return (await request('/v1/catalog')).json();
}

/**
 * @param {Blob} file
 * @returns {Promise<Asset>}
 */
export async function uploadAsset(file) {
  return (await request('/v1/assets', { method: 'POST', body: file })).json();
}
