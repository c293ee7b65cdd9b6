/* A shape: an outline, which the engine keeps clear of other motifs, and art, which the renderer
 * paints. Every motif in a layout is a scaled, rotated and translated copy of one.
 *
 * The rest of this folder builds shapes. motif_shape.h and regions.h are the ways in, shape_table.c
 * lists every kind of shape, and builtin/ holds the code and the art of each kind. */
#ifndef SHAPES_SHAPE_H
#define SHAPES_SHAPE_H

#include "base/family.h"
#include "gasket/asset.h"
#include "geometry/point_group.h"
#include "shapes/art.h"

/* The highest order of rotational symmetry that a shape is tested for. It is also the most sides
 * that a regular polygon may have, and the most points for a star. */
enum { SHAPE_MAX_ORDER = 64 };

/* A finished motif's shape has its outline's centroid at the origin, and its top toward negative y.
 * Its bounding radius is 1 before any gap is added. */
typedef struct shape {
    outline *outline; /* includes the gap */
    art art;
    point_group symmetry;   /* the rotations and mirrors that the outline and art all share */
    double gap_area;        /* how much of the outline's area is the gap; not stored */
    double gap_span;        /* likewise, of its span */
    bool outline_uses_geos; /* the polygon library GEOS helped to compute it; not stored */
    bool is_thin;           /* as a region, it wants motifs that fit its strokes; not stored */
} shape;

/* What building a shape may need from outside, and where it leaves warnings. Any member may be
 * zero, and all are borrowed. */
typedef struct shape_context {
    gasket_asset_source assets;  /* opens the uploads that `asset` shapes name */
    const gasket_limits *limits; /* for importing a `file` shape; NULL means the defaults */
    const char *file_root;       /* the folder that `file` paths start from; NULL refuses them */
    GPtrArray *warnings;         /* sentences for the user, which the array owns */
    GHashTable *open_assets;     /* the assets that are open already: see asset_cache_new */
    bool is_keep_out;            /* so no warning is given that the shape would pack badly */
    bool is_region;              /* so only the outline is wanted, in all its detail */
} shape_context;

void shape_free(shape *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(shape, shape_free)

/* Another build of GEOS may round an outline differently, which would move every motif. This adds a
 * warning to the context, once, if the outline used GEOS and this machine has such a build. */
void shape_warn_if_geos_differs(const shape *self, const shape_context *context);

/* Appends the stored form to `out`. */
void shape_pack(const shape *self, GString *out);

/* Reads the stored form. The caller frees the shape. If the bytes are damaged, this fails `in` and
 * returns NULL. */
shape *shape_unpack(unpacker *in);

#endif
