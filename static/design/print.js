// Reads and edits the fields of a composed print.

import { choicesOf, isObject } from './spec.js';

/** @import { Spec } from "../api/types.js" */

/** @type {Record<string, number>} */
export const MM_PER_UNIT = { mm: 1, cm: 10, m: 1000, pt: 25.4 / 72, in: 25.4, ft: 304.8 };

const SIZING_FIELDS = ['role', 'weight', 'min_size', 'max_size'];

/**
 * Whether a field has a value, and does not leave it to the server.
 * @param {unknown} value
 */
export const isSet = (value) => value !== undefined && value !== null && value !== 'auto';

/**
 * Reads a share of the tile's width, whose unit is "%", or a length as the server writes it.
 * @param {unknown} value
 */
export function distanceOf(value) {
  if (typeof value === 'number') return { amount: value, unit: '%' };
  const [, amount, unit] = /^(\d*\.?\d+)(mm|cm|m|pt|in|ft)$/.exec(String(value)) ?? [];
  return unit ? { amount: Number(amount), unit } : undefined;
}

/**
 * Whether the composer places a spec, in place of the papers' search.
 * @param {Spec} spec
 */
export function isComposed({ spacing, keep_out, edge, motif }) {
  return (
    (isSet(spacing) && distanceOf(spacing)?.amount !== 0) ||
    [keep_out ?? []].flat().length > 0 ||
    edge === 'cross' ||
    choicesOf(motif, 'circle').some((each) => SIZING_FIELDS.some((name) => isSet(each[name])))
  );
}

/**
 * A spec's `pins` once a motif has left its list: that motif's are gone, and later ones move up.
 * @param {unknown} pins
 * @param {number} removed the motif's index
 */
export function pinsWithoutMotif(pins, removed) {
  const kept = [pins ?? []].flat().flatMap((pin) => {
    if (!isObject(pin)) return [pin];
    const motif = Number(pin.motif ?? 0);
    if (motif === removed) return [];
    return [motif > removed ? { ...pin, motif: motif - 1 } : pin];
  });
  return kept.length > 0 ? kept : undefined;
}
