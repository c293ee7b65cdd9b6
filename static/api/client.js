// Makes requests to Gasket, with the API key if there is one. A refusal is thrown as an ApiError,
// which holds the server's problem (its JSON description of the error).

import { persistentSignal } from '../lib/storage.js';

/** @import { Asset, Catalog, PictureOptions, Problem } from "./types.js" */

export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** The API key, or ''. It is kept for this tab only. */
export const apiKey = persistentSignal('key', 'sessionStorage');

/** @type {(refused: boolean) => Promise<string>} */
let askForKey;
/** @type {Promise<void> | null} */
let pendingPrompt = null;

/**
 * Sets how the visitor is asked for a key.
 * @param {typeof askForKey} ask is told whether the server has just refused one
 */
export function onKeyNeeded(ask) {
  askForKey = ask;
}

/**
 * Asks the visitor for another key, unless that has been done since this one was sent. Requests
 * that are refused together share one prompt.
 * @param {string} refusedKey
 */
async function replaceKey(refusedKey) {
  if (apiKey.get() !== refusedKey) return;
  pendingPrompt ??= askForKey(refusedKey !== '').then((key) => {
    apiKey.set(key);
    pendingPrompt = null;
  });
  await pendingPrompt;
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
 * Like fetch, but it throws unless the reply is a success. After a 401 it gets a key and tries
 * again.
 * @param {string} url
 * @param {RequestInit & { headers?: Record<string, string> }} init
 * @returns {Promise<Response>}
 */
export async function request(url, init = {}) {
  const key = apiKey.get();
  /** @type {Record<string, string>} */
  const headers = { ...init.headers };
  if (key) headers.Authorization = `Bearer ${key}`;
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
 * Fetches a picture as a blob. Unlike an <img>, this can be cancelled, and says why it failed.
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
