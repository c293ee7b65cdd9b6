// The server's catalog of shapes, groups, palettes, presets and limits.
// Every picker is built from this, so a new shape needs no change here.

import { fetchCatalog } from '../api/client.js';
import { nameOf } from './spec.js';

/** @type {import("../api/types.js").Catalog} */
export let catalog;

export async function loadCatalog() {
  catalog = await fetchCatalog();
}

/**
 * @template {{ name: string }} T
 * @param {T[]} list
 * @param {unknown} name
 */
export function findByName(list, name) {
  return list.find((item) => item.name === nameOf(name));
}

/**
 * The group that has this short, full or orbifold name, or else the first, which is "none".
 * @param {unknown} symmetry
 */
export function groupOf(symmetry) {
  const name = nameOf(String(symmetry));
  const { symmetries } = catalog;
  const found = symmetries.find((group) =>
    [group.name, group.full_name, group.orbifold].includes(name),
  );
  return found ?? symmetries[0];
}
