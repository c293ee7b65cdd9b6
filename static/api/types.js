// The parts of the API's messages that the studio reads. openapi.yaml describes them in full.

/**
 * One member of a family with its parameters, such as {"type":"star","points":6}.
 * @typedef {{ type: string, [parameter: string]: unknown }} Choice
 */

/**
 * A job spec. It may come from a link, so nothing in it is trusted to have its proper type.
 * @typedef {Record<string, unknown>} Spec
 */

/** @typedef {Record<string, string>} PictureOptions */

/**
 * @typedef {object} Problem
 * @property {string} code
 * @property {string} detail
 * @property {string} [pointer]
 * @property {string} [parameter]
 * @property {{ c: number, N: number }} [suggestion]
 */

/**
 * @typedef {object} Result
 * @property {number} count
 * @property {number} fill
 * @property {number} seconds
 * @property {{ width: number, height: number, mm?: number }} tile `mm` is its real width
 */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {"queued" | "running" | "succeeded" | "failed" | "canceled"} status
 * @property {number} progress
 * @property {Spec} spec
 * @property {string[]} warnings
 * @property {Problem | null} error
 * @property {Result | null} result
 * @property {Record<Format | "self" | "events" | "zoom", string>} links
 */

/** @typedef {Job & { result: Result }} FinishedJob */
/** @typedef {"png" | "svg" | "pdf" | "tif" | "layout"} Format */

/**
 * @typedef {object} Asset
 * @property {string} id
 * @property {string} format
 * @property {boolean} one_color
 * @property {string[]} warnings
 */

/**
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} kind
 * @property {string} summary
 * @property {unknown} [default]
 * @property {boolean} [required]
 * @property {number} [minimum]
 * @property {number} [maximum]
 * @property {string[]} [names]
 */

/**
 * @typedef {object} Icon
 * @property {[number, number, number, number]} box
 * @property {{ d: string, ink: string, even_odd: boolean }[]} layers
 */

/**
 * The catalog's entry for a shape, an orientation, a density or a colour scheme.
 * @typedef {{ name: string, summary: string, parameters: Parameter[], icon?: Icon }} Member
 */

/** @typedef {[number, number]} Point */

/**
 * A symmetry group. Its geometry is that of a tile 1 wide and 1 / aspect high.
 * @typedef {object} Group
 * @property {string} name
 * @property {string} full_name
 * @property {string} orbifold
 * @property {string} summary
 * @property {"none" | "rectangular" | "square" | "hexagonal"} cell
 * @property {number} aspect
 * @property {number[][]} operations
 * @property {[Point, Point][]} mirrors
 * @property {{ at: Point, order: number }[]} rotations
 */

/** @typedef {{ name: string, summary: string, colors: string[], background: string }} Palette */
/** @typedef {{ name: string, summary: string, spec: Spec }} Preset */

/**
 * @typedef {object} Catalog
 * @property {Member[]} motifs
 * @property {Member[]} orientations
 * @property {Member[]} densities
 * @property {Member[]} schemes
 * @property {Group[]} symmetries
 * @property {Palette[]} palettes
 * @property {Preset[]} presets
 * @property {Record<string, number>} limits
 */

export {};
