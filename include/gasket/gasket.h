/* libgasket fills a region with ever smaller, randomly placed copies of a motif, by Doug Dunham and
 * John Shier's area rule.
 *
 *     spec --gasket_layout_create--> layout --gasket_picture_write--> picture
 *
 * The library has no global state. Objects do not change once made, so threads may share them. A
 * function that can fail returns NULL or false and fills in its gasket_error. Every *_free takes
 * NULL. Running out of memory aborts, as it does in GLib. */
#ifndef GASKET_GASKET_H
#define GASKET_GASKET_H

#include "gasket/asset.h"
#include "gasket/common.h"
#include "gasket/layout.h"
#include "gasket/picture.h"
#include "gasket/spec.h"

#endif
