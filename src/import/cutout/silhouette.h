/* Finding the outline of an upload's artwork: a polygon of a few hundred points that is tight
 * around the ink, never cuts it, and has the artwork's symmetry exactly. */
#ifndef IMPORT_CUTOUT_SILHOUETTE_H
#define IMPORT_CUTOUT_SILHOUETTE_H

#include "geometry/outline.h"
#include "import/cutout/artwork_symmetry.h"

/* The artwork's ink as an image, from which outlines are traced. */
typedef struct silhouette silhouette;

/* `ink` is the bounds of the marks' ink, and must not be empty. `symmetry` is the rotations and
 * mirrors that were detected in the marks. The caller frees the result. */
silhouette *silhouette_new(const mark *marks, box ink, artwork_symmetry symmetry);
void silhouette_free(silhouette *self);

/* Whether the ink encloses enough space for open holes to make a difference. */
bool silhouette_has_holes(const silhouette *self);

/* A new outline in the marks' coordinates, or NULL if the ink is too faint to have one. With
 * `open_holes`, the spaces that the ink encloses are holes in the outline. */
outline *silhouette_outline(const silhouette *self, bool open_holes);

#endif
