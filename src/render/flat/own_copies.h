/* A motif that crosses a mirror or a rotation point meets its own symmetric copies, and so may a
 * keep-out. These functions work in the coordinates of its shape. */
#ifndef RENDER_FLAT_OWN_COPIES_H
#define RENDER_FLAT_OWN_COPIES_H

#include "geometry/multipolygon.h"
#include "render/scene.h"

/* A new array of the transforms from the shape of `other` to that of `motif`, one for each copy of
 * `other` whose origin is nearer than `distance`. They may be the same motif, which is then among
 * its own copies, once for each symmetry that fixes it. */
GArray *copies_near(const scene *source, const placement *motif, const placement *other,
                    double distance);

/* What the motif's copies hide of it, if each covers `silhouette` and the nearest lies on top, as
 * self_overlap.h describes. It stops `underlap` short of where another copy becomes the nearest. */
multipolygon *own_copies_hidden_area(const scene *source, const placement *motif,
                                     const multipolygon *silhouette, double underlap);

/* How a motif's silhouette stands to those of its copies. */
typedef struct own_contact {
    bool overlaps;
    /* What is left of it if it keeps a web from the copies that it does not overlap, which the
     * caller frees; or NULL if it has that already. */
    multipolygon *trimmed;
} own_contact;

own_contact own_copies_contact(const scene *source, const placement *motif,
                               const multipolygon *silhouette, double web);

#endif
