/* The outline of a piece of art: tight around its ink, never cutting it, and with its symmetry. */
#ifndef IMPORT_CUTOUT_SILHOUETTE_H
#define IMPORT_CUTOUT_SILHOUETTE_H

#include "geometry/outline.h"
#include "import/cutout/color_summary.h"

typedef struct silhouette silhouette;

/* `seen` must outlive it. */
silhouette *silhouette_new(const mark *marks, const survey *seen);
void silhouette_free(silhouette *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(silhouette, silhouette_free)

/* Whether the ink encloses any space worth opening. */
bool silhouette_is_hollow(const silhouette *self);

/* In the marks' coordinates. With `open`, what the ink encloses stays outside the outline. */
outline *silhouette_outline(const silhouette *self, bool open);

#endif
