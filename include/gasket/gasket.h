/* libgasket fills a region with ever smaller, randomly placed copies of a motif, by Doug Dunham and
 * John Shier's area rule. This header includes all the others.
 *
 *     JSON --gasket_spec_parse--> spec --gasket_layout_create--> layout
 *
 *     layout --gasket_picture_write------> PNG, SVG, PDF, TIFF or JSON bytes
 *     layout --gasket_placements_create--> each motif's outline, matrix and colours
 *
 * These rules hold throughout:
 *
 * - The library has no global state. Specs, assets, layouts and pictures do not change once made,
 *   so threads may share them.
 * - A function that can fail returns NULL or false, and fills in the caller's gasket_error, unless
 *   that is NULL.
 * - NULL for a pointer to a *_options struct or to gasket_limits stands for the defaults.
 * - An object that is returned without `const` is the caller's, to release with its *_free
 *   function, which also accepts NULL. One that is returned `const` belongs to the object that it
 *   came from, and lives as long.
 * - Running out of memory aborts, as it does in GLib.
 * - Callers allocate the structs that these headers define, so no release changes their members.
 *   The interface grows by new functions. */
#ifndef GASKET_GASKET_H
#define GASKET_GASKET_H

#include "gasket/asset.h"
#include "gasket/common.h"
#include "gasket/geometry.h"
#include "gasket/layout.h"
#include "gasket/picture.h"
#include "gasket/placements.h"
#include "gasket/spec.h"
#include "gasket/syntax.h"

#endif
