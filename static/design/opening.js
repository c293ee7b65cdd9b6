/** The design that the studio opens on. @type {import('../api/types.js').Spec} */
export const OPENING = { motif: 'flower', symmetry: 'p6', c: 1.29, N: 2, count: 140, seed: 11 };
