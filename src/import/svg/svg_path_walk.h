/* Finding places on one of an SVG's shapes by their distance along it. */
#ifndef IMPORT_SVG_SVG_PATH_WALK_H
#define IMPORT_SVG_SVG_PATH_WALK_H

#include "geometry/plane.h"
#include "import/svg/xml_tree.h"

typedef struct path_walk path_walk;

/* Follows the shape in its own coordinates. The caller frees the result. */
path_walk *path_walk_new(const xmlNode *shape);

/* Follows it after its own `transform`, as text on a path does. */
path_walk *path_walk_new_transformed(const xmlNode *shape);

void path_walk_free(path_walk *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(path_walk, path_walk_free)

double path_walk_length(const path_walk *self);

/* Gives the transform that takes the origin to the place at `distance`, and the x axis along the
 * shape. Returns false if that is beyond either end. */
bool path_walk_frame(const path_walk *self, double distance, transform *frame);

#endif
