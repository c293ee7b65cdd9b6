/* Finds the parts of a layer set that has a drawing, from an image of it. That costs about the same
 * for any upload, and treats strokes, clips, masks, gradients and bitmaps alike. */
#ifndef RENDER_FLAT_ART_TRACE_H
#define RENDER_FLAT_ART_TRACE_H

#include "render/flat/art_part.h"

enum { ART_TRACE_MAX_PARTS = 48, ART_TRACE_MAX_SIDE = 1024 };

/* The parts, the largest first, with no geometry yet. Each step of a gradient is a part. */
GArray *art_trace_parts(const layer_set *set);

/* An image of which group of parts lies where. Part k belongs to `groups[k]`, and groups are
 * numbered from 0 with no gaps; or it is PART_LEFT_OUT. An edge is true to half of one `side`th of
 * the art's longer side. */
typedef struct group_map group_map;
group_map *group_map_new(const layer_set *set, const GArray *parts, const uint8_t *groups,
                         int side);
void group_map_free(group_map *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(group_map, group_map_free)

/* Traces each group as one path in the shape's coordinates. With `underlaps`, a path runs a little
 * under those of later groups, so that no hairline shows between them. Returns a new array of the
 * paths, which frees them. */
GPtrArray *group_map_trace(const group_map *self, bool underlaps);

/* Whether traced paths have more points than is practical to cut or to paint many times, as those
 * of a photograph may. */
bool art_trace_is_too_intricate(const GPtrArray *paths);

#endif
