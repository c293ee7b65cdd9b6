/* The connected components of a mask: its sets of pixels that touch each other. */
#ifndef IMPORT_CUTOUT_COMPONENTS_H
#define IMPORT_CUTOUT_COMPONENTS_H

#include "geometry/plane.h"

#include <glib.h>
#include <stdint.h>

typedef struct component {
    size_t area; /* in pixels */
    box bounds;  /* around its whole pixels */
} component;

typedef struct component_set {
    uint32_t
        *labels; /* for each pixel, row by row: its index in `items`, or 0 if not in the mask */
    component *items; /* item 0 stands for no component, and is empty */
    uint32_t end;     /* one more than the last label */
} component_set;

typedef enum connectivity { CONNECT_SIDES, CONNECT_SIDES_AND_CORNERS } connectivity;

/* `mask` has a byte for each pixel, row by row, which is not 0 if the pixel is in the mask. */
component_set component_set_find(const uint8_t *mask, int width, int height, connectivity touch);

/* Gives each pixel outside the mask the label of the nearest component. `items` stays as it was.
 * Returns for each pixel the index of the one that it took its label from. The caller frees that.
 */
int *component_set_spread(component_set *self, int width, int height);

void component_set_clear(component_set *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(component_set, component_set_clear)

#endif
