// Formats numbers, names and shell words for people to read.

/**
 * @param {number} value
 * @param {number} digits at most, after the point
 */
export function formatNumber(value, digits = 0) {
  return value.toLocaleString('en', { maximumFractionDigits: digits });
}

/** @param {number} share from 0 to 1 */
export function formatPercent(share) {
  return `${formatNumber(share * 100)}%`;
}

/** @param {number} seconds */
export function formatDuration(seconds) {
  if (seconds >= 1) return `${formatNumber(seconds, 1)} s`;
  return `${Math.max(1, Math.round(seconds * 1000))} ms`;
}

/** @param {number} bytes */
export function formatBytes(bytes) {
  if (bytes >= 2 ** 20) return `${formatNumber(bytes / 2 ** 20, 1)} MiB`;
  return `${Math.ceil(bytes / 2 ** 10)} KiB`;
}

/**
 * "half-drop" becomes "Half drop". A group's name, such as p6, keeps its small letter.
 * @param {string} name
 */
export function titleOf(name) {
  return name.replace(/[-_]/g, ' ').replace(/^[a-z](?!\d)/, (first) => first.toUpperCase());
}

/** @type {(value: number, min: number, max: number) => number} */
export const clamp = (value, min, max) => Math.min(max, Math.max(min, value));

/**
 * Quotes any text as one word of a shell command.
 * @param {string} text
 */
export const shellQuoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
