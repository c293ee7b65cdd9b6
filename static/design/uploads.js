// Uploads the visitor's own files as assets, and lists those uploaded since the page opened.

import { ApiError, uploadAsset } from '../api/client.js';
import { formatBytes } from '../lib/format.js';
import { signal } from '../lib/signal.js';
import { catalog } from './catalog.js';

/** @import { Asset } from '../api/types.js' */

/** @typedef {Asset & { name: string, url: string }} Upload `url` shows the file itself */

export const uploads = signal(/** @type {Upload[]} */ ([]));

/** @param {unknown} id */
export const uploadOf = (id) => uploads.get().find((upload) => upload.id === id);

/**
 * @param {File} file
 * @returns {Promise<Upload>}
 */
export async function upload(file) {
  // A server that refuses a large body early closes the connection, and its reason is lost.
  const limit = catalog.limits.upload_bytes;
  if (file.size > limit) {
    const detail = `The file is ${formatBytes(file.size)}, and the limit is ${formatBytes(limit)}.`;
    throw new ApiError({ code: 'too_large', detail });
  }
  const uploaded = {
    ...(await uploadAsset(file)),
    name: file.name,
    url: URL.createObjectURL(file),
  };
  if (uploaded.format === 'icc') {
    throw new ApiError({ code: 'not_art', detail: 'This is a colour profile, not a drawing.' });
  }
  uploads.set([...uploads.get().filter(({ id }) => id !== uploaded.id), uploaded]);
  return uploaded;
}
