// The design that the studio opens on when its URL holds none.

/** @type {import('../api/types.js').Spec} */
export const DEFAULT_DESIGN = {
  motif: 'flower',
  symmetry: 'p6',
  c: 1.29,
  N: 2,
  count: 140,
  seed: 11,
};
