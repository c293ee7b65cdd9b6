/* The wrapper around GEOS, and the only file of the library that calls it. `struct multipolygon` is
 * never defined: a pointer to one is a GEOSGeometry of type MultiPolygon.
 *
 * Operations use the `Prec` variants of GEOS's functions where there are any. Those snap-round to a
 * grid, which makes them robust, and makes their results the same on every machine. */
#include "geometry/multipolygon.h"

#include "geometry/path_fill.h"

#define GEOS_USE_ONLY_R_API /* the thread-safe `_r` functions, which take a context */
#include <geos_c.h>

#include <string.h>

/* The spacing of the grid that results are rounded to. */
#define SNAP_GRID 0x1p-26

static const GEOSGeometry *as_geos(const multipolygon *self) {
    return (const GEOSGeometry *)self;
}

static void close_context(void *context) {
    GEOS_finish_r(context);
}

/* This thread's GEOS context, which is made on first use and closed when the thread ends. A
 * geometry may be used and freed through any context. */
static GEOSContextHandle_t geos(void) {
    static GPrivate context = G_PRIVATE_INIT(close_context);
    if (!g_private_get(&context)) {
        g_private_set(&context, GEOS_init_r());
    }
    return g_private_get(&context);
}

static void geometry_free(GEOSGeometry *geometry) {
    GEOSGeom_destroy_r(geos(), geometry);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GEOSGeometry, geometry_free)

void multipolygon_free(multipolygon *self) {
    geometry_free((GEOSGeometry *)self);
}

/* The parts of a collection. Any other geometry has one part, itself, unless it is empty. */
static int part_count(const GEOSGeometry *whole) {
    return GEOSisEmpty_r(geos(), whole) ? 0 : GEOSGetNumGeometries_r(geos(), whole);
}

static const GEOSGeometry *part_at(const GEOSGeometry *whole, int index) {
    return GEOSGetGeometryN_r(geos(), whole, index);
}

/* Makes a collection, which then owns the parts. Frees the array that held them. */
static GEOSGeometry *collect(int type, GPtrArray *parts) {
    GEOSGeometry *whole =
        GEOSGeom_createCollection_r(geos(), type, (GEOSGeometry **)parts->pdata, parts->len);
    g_ptr_array_unref(parts);
    return whole;
}

/* Frees a result of GEOS, which may be NULL, and returns the polygons in it. An intersection, for
 * one, may also leave lines and points. */
static multipolygon *take_polygons(GEOSGeometry *result) {
    g_autoptr(GEOSGeometry) whole = result;
    if (!whole) {
        return NULL;
    }
    GPtrArray *polygons = g_ptr_array_new();
    for (int k = 0; k < part_count(whole); k++) {
        if (GEOSGeomTypeId_r(geos(), part_at(whole, k)) == GEOS_POLYGON) {
            g_ptr_array_add(polygons, GEOSGeom_clone_r(geos(), part_at(whole, k)));
        }
    }
    return (multipolygon *)collect(GEOS_MULTIPOLYGON, polygons);
}

/* Like take_polygons, but first rounds the result to the grid and merges polygons that meet. */
static multipolygon *take_snapped_polygons(GEOSGeometry *result) {
    g_autoptr(GEOSGeometry) whole = result;
    if (!whole) {
        return NULL;
    }
    return take_polygons(GEOSUnaryUnionPrec_r(geos(), whole, SNAP_GRID));
}

multipolygon *multipolygon_new_empty(void) {
    return (multipolygon *)GEOSGeom_createEmptyCollection_r(geos(), GEOS_MULTIPOLYGON);
}

multipolygon *multipolygon_copy(const multipolygon *self) {
    return self ? (multipolygon *)GEOSGeom_clone_r(geos(), as_geos(self)) : NULL;
}

/* The edges of `fill`, which is a path flattened to straight edges, as a MultiLineString with a
 * line string for each chain of connected edges. */
static GEOSGeometry *edges_to_lines(const path_fill *fill) {
    GPtrArray *lines = g_ptr_array_new();
    g_autofree vec2 *points = g_new(vec2, fill->edge_count + 1);
    unsigned count = 0;
    for (size_t k = 0; k < fill->edge_count; k++) {
        path_edge edge = fill->edges[k];
        points[count++] = edge.from;
        bool ends_chain =
            k + 1 == fill->edge_count || vec2_distance(edge.to, fill->edges[k + 1].from) > 0;
        if (ends_chain) {
            points[count++] = edge.to;
            /* The two flags say that the points have no z and no m coordinate. */
            GEOSCoordSequence *chain =
                GEOSCoordSeq_copyFromBuffer_r(geos(), &points->x, count, false, false);
            g_ptr_array_add(lines, GEOSGeom_createLineString_r(geos(), chain));
            count = 0;
        }
    }
    return collect(GEOS_MULTILINESTRING, lines);
}

/* The faces: the polygons into which the edges divide the plane, or NULL if GEOS fails. */
static GEOSGeometry *find_faces(const path_fill *fill) {
    g_autoptr(GEOSGeometry) lines = edges_to_lines(fill);
    if (!lines) {
        return NULL;
    }
    /* The union of lines splits them wherever they cross, which polygonizing needs. */
    g_autoptr(GEOSGeometry) noded = GEOSUnaryUnionPrec_r(geos(), lines, SNAP_GRID);
    if (!noded) {
        return NULL;
    }
    const GEOSGeometry *const inputs[] = {noded};
    return GEOSPolygonize_r(geos(), inputs, 1);
}

/* No edge passes through a face, so any point inside it tells whether all of it is filled. */
static bool is_filled(const GEOSGeometry *face, const path_fill *fill) {
    g_autoptr(GEOSGeometry) interior = GEOSPointOnSurface_r(geos(), face);
    vec2 point;
    if (!interior || GEOSGeomGetX_r(geos(), interior, &point.x) != 1 ||
        GEOSGeomGetY_r(geos(), interior, &point.y) != 1) {
        return false;
    }
    return path_fill_contains(fill, point);
}

multipolygon *multipolygon_from_path(const path *source, double tolerance) {
    g_autoptr(path_fill) fill = path_fill_new(source, tolerance);
    g_autoptr(GEOSGeometry) faces = find_faces(fill);
    if (!faces) {
        return NULL;
    }
    GPtrArray *filled = g_ptr_array_new();
    for (int k = 0; k < part_count(faces); k++) {
        if (is_filled(part_at(faces, k), fill)) {
            g_ptr_array_add(filled, GEOSGeom_clone_r(geos(), part_at(faces, k)));
        }
    }
    GEOSGeometry *whole = collect(GEOS_MULTIPOLYGON, filled);
    if (GEOSisValid_r(geos(), whole) == 1) {
        return (multipolygon *)whole;
    }
    /* Some filled faces share an edge, and must be merged. */
    return take_snapped_polygons(whole);
}

multipolygon *multipolygon_from_outline(const outline *source, double tolerance) {
    g_autoptr(path) boundary = path_from_outline(source);
    return multipolygon_from_path(boundary, tolerance);
}

/* Appends a ring's points in reverse, without the repeated one that closes it. GEOSNormalize makes
 * an outer ring clockwise with y up, which is anticlockwise with y down. */
static void append_ring(GArray *points, GArray *sizes, const GEOSGeometry *ring) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos(), ring);
    size_t size = (size_t)GEOSGeomGetNumPoints_r(geos(), ring) - 1;
    for (size_t k = size; k > 0; k--) {
        vec2 point;
        GEOSCoordSeq_getXY_r(geos(), sequence, (unsigned)k, &point.x, &point.y);
        point = vec2_add(point, (vec2){0, 0}); /* turns -0 into 0 */
        g_array_append_val(points, point);
    }
    g_array_append_val(sizes, size);
}

outline *multipolygon_to_outline(const multipolygon *self) {
    if (multipolygon_area(self) <= 0) {
        return NULL;
    }
    g_autoptr(GEOSGeometry) ordered = GEOSGeom_clone_r(geos(), as_geos(self));
    GEOSNormalize_r(geos(), ordered);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(vec2));
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (int k = 0; k < part_count(ordered); k++) {
        const GEOSGeometry *polygon = part_at(ordered, k);
        append_ring(points, sizes, GEOSGetExteriorRing_r(geos(), polygon));
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos(), polygon); hole++) {
            append_ring(points, sizes, GEOSGetInteriorRingN_r(geos(), polygon, hole));
        }
    }
    return outline_new_rings((const void *)points->data, (const void *)sizes->data, sizes->len);
}

path *multipolygon_to_path(const multipolygon *self) {
    g_autoptr(outline) rings = multipolygon_to_outline(self);
    return rings ? path_from_outline(rings) : path_new();
}

static int transform_coordinates(double *x, double *y, void *by) {
    vec2 moved = transform_point(*(const transform *)by, (vec2){*x, *y});
    *x = moved.x;
    *y = moved.y;
    return true;
}

multipolygon *multipolygon_transform(const multipolygon *self, transform t) {
    if (!self) {
        return NULL;
    }
    return (multipolygon *)GEOSGeom_transformXY_r(geos(), as_geos(self), transform_coordinates, &t);
}

static void destroy_multipolygon(void *self) {
    multipolygon_free(self);
}

GPtrArray *multipolygon_array_new(void) {
    return g_ptr_array_new_with_free_func(destroy_multipolygon);
}

GPtrArray *multipolygon_split(const multipolygon *self) {
    GPtrArray *pieces = multipolygon_array_new();
    for (int k = 0; self && k < part_count(as_geos(self)); k++) {
        g_ptr_array_add(pieces, take_polygons(GEOSGeom_clone_r(geos(), part_at(as_geos(self), k))));
    }
    return pieces;
}

/* A collection of copies, or NULL if any of them is. */
static GEOSGeometry *collect_copies(const GPtrArray *all) {
    for (guint k = 0; k < all->len; k++) {
        if (!all->pdata[k]) {
            return NULL;
        }
    }
    GPtrArray *copies = g_ptr_array_new();
    for (guint k = 0; k < all->len; k++) {
        g_ptr_array_add(copies, GEOSGeom_clone_r(geos(), all->pdata[k]));
    }
    return collect(GEOS_GEOMETRYCOLLECTION, copies);
}

multipolygon *multipolygon_union_all(const GPtrArray *all) {
    return take_snapped_polygons(collect_copies(all));
}

multipolygon *multipolygon_union(const multipolygon *a, const multipolygon *b) {
    if (!a || !b) {
        return NULL;
    }
    return take_polygons(GEOSUnionPrec_r(geos(), as_geos(a), as_geos(b), SNAP_GRID));
}

multipolygon *multipolygon_difference(const multipolygon *a, const multipolygon *b) {
    if (!a || !b) {
        return NULL;
    }
    return take_polygons(GEOSDifferencePrec_r(geos(), as_geos(a), as_geos(b), SNAP_GRID));
}

multipolygon *multipolygon_intersection(const multipolygon *a, const multipolygon *b) {
    if (!a || !b) {
        return NULL;
    }
    return take_polygons(GEOSIntersectionPrec_r(geos(), as_geos(a), as_geos(b), SNAP_GRID));
}

multipolygon *multipolygon_buffer(const multipolygon *self, double distance,
                                  int chords_per_quarter) {
    if (!self) {
        return NULL;
    }
    return take_snapped_polygons(GEOSBuffer_r(geos(), as_geos(self), distance, chords_per_quarter));
}

multipolygon *multipolygon_simplify(const multipolygon *self, double tolerance) {
    if (!self) {
        return NULL;
    }
    g_autoptr(GEOSGeometry) simple =
        GEOSTopologyPreserveSimplify_r(geos(), as_geos(self), tolerance);
    if (simple && GEOSisValid_r(geos(), simple) != 1) {
        /* A buffer of 0 is the usual way to repair an invalid polygon. */
        return take_snapped_polygons(GEOSBuffer_r(geos(), simple, 0, 1));
    }
    return take_polygons(g_steal_pointer(&simple));
}

multipolygon *multipolygon_convex_hull(const multipolygon *self) {
    if (!self) {
        return NULL;
    }
    return take_polygons(GEOSConvexHull_r(geos(), as_geos(self)));
}

/* 0 for NULL, or if GEOS fails. */
static double geometry_area(const GEOSGeometry *geometry) {
    double area = 0;
    if (!geometry || !GEOSArea_r(geos(), geometry, &area)) {
        return 0;
    }
    return area;
}

/* The area that a ring encloses. To GEOS the ring itself is a line, which has none. */
static double enclosed_area(const GEOSGeometry *ring) {
    g_autoptr(GEOSGeometry) polygon =
        GEOSGeom_createPolygon_r(geos(), GEOSGeom_clone_r(geos(), ring), NULL, 0);
    return geometry_area(polygon);
}

static GEOSGeometry *copy_without_small_holes(const GEOSGeometry *polygon, double min_hole_area) {
    g_autoptr(GPtrArray) holes = g_ptr_array_new();
    for (int k = 0; k < GEOSGetNumInteriorRings_r(geos(), polygon); k++) {
        const GEOSGeometry *hole = GEOSGetInteriorRingN_r(geos(), polygon, k);
        if (enclosed_area(hole) >= min_hole_area) {
            g_ptr_array_add(holes, GEOSGeom_clone_r(geos(), hole));
        }
    }
    GEOSGeometry *shell = GEOSGeom_clone_r(geos(), GEOSGetExteriorRing_r(geos(), polygon));
    return GEOSGeom_createPolygon_r(geos(), shell, (GEOSGeometry **)holes->pdata, holes->len);
}

static GPtrArray *copy_large_polygons(const multipolygon *self, double min_polygon_area,
                                      double min_hole_area) {
    GPtrArray *kept = g_ptr_array_new();
    for (int k = 0; k < part_count(as_geos(self)); k++) {
        const GEOSGeometry *polygon = part_at(as_geos(self), k);
        if (geometry_area(polygon) >= min_polygon_area) {
            g_ptr_array_add(kept, copy_without_small_holes(polygon, min_hole_area));
        }
    }
    return kept;
}

multipolygon *multipolygon_prune(const multipolygon *self, double min_polygon_area,
                                 double min_hole_area) {
    if (!self) {
        return NULL;
    }
    GPtrArray *kept = copy_large_polygons(self, min_polygon_area, min_hole_area);
    /* A filled hole may cover a polygon that was an island in it, so they are merged. */
    return take_snapped_polygons(collect(GEOS_GEOMETRYCOLLECTION, kept));
}

multipolygon *multipolygon_despeckle(const multipolygon *self, double min_area) {
    if (!self) {
        return NULL;
    }
    return (multipolygon *)collect(GEOS_MULTIPOLYGON,
                                   copy_large_polygons(self, min_area, min_area));
}

multipolygon *multipolygon_crop(const multipolygon *self, box window) {
    if (!self) {
        return NULL;
    }
    g_autoptr(GEOSGeometry) rectangle =
        GEOSGeom_createRectangle_r(geos(), window.min.x, window.min.y, window.max.x, window.max.y);
    return take_polygons(GEOSIntersection_r(geos(), as_geos(self), rectangle));
}

multipolygon *multipolygon_quick_union(const GPtrArray *all) {
    g_autoptr(GEOSGeometry) whole = collect_copies(all);
    return whole ? take_polygons(GEOSUnaryUnion_r(geos(), whole)) : NULL;
}

multipolygon *multipolygon_quick_difference(const multipolygon *a, const multipolygon *b) {
    return a && b ? take_polygons(GEOSDifference_r(geos(), as_geos(a), as_geos(b))) : NULL;
}

multipolygon *multipolygon_quick_buffer(const multipolygon *self, double distance,
                                        int chords_per_quarter) {
    if (!self) {
        return NULL;
    }
    return take_polygons(GEOSBuffer_r(geos(), as_geos(self), distance, chords_per_quarter));
}

double multipolygon_distance(const multipolygon *a, const multipolygon *b) {
    double distance = INFINITY;
    if (multipolygon_area(a) > 0 && multipolygon_area(b) > 0) {
        GEOSDistance_r(geos(), as_geos(a), as_geos(b), &distance);
    }
    return distance;
}

bool multipolygon_has_holes(const multipolygon *self) {
    for (int k = 0; self && k < part_count(as_geos(self)); k++) {
        if (GEOSGetNumInteriorRings_r(geos(), part_at(as_geos(self), k)) > 0) {
            return true;
        }
    }
    return false;
}

bool multipolygon_is_narrower(const multipolygon *self, double width) {
    g_autoptr(multipolygon) core = multipolygon_buffer(self, -width / 2, 1);
    return multipolygon_area(core) == 0;
}

box multipolygon_bounds(const multipolygon *self) {
    box found = BOX_EMPTY;
    if (self && part_count(as_geos(self)) > 0) {
        GEOSGeom_getExtent_r(geos(), as_geos(self), &found.min.x, &found.min.y, &found.max.x,
                             &found.max.y);
    }
    return found;
}

double multipolygon_radius(const multipolygon *self) {
    box bounds = box_union(multipolygon_bounds(self), (box){{0, 0}, {0, 0}});
    return vec2_length(
        (vec2){maths_max(-bounds.min.x, bounds.max.x), maths_max(-bounds.min.y, bounds.max.y)});
}

double multipolygon_area(const multipolygon *self) {
    return geometry_area(as_geos(self));
}

size_t multipolygon_point_count(const multipolygon *self) {
    return self ? (size_t)GEOSGetNumCoordinates_r(geos(), as_geos(self)) : 0;
}

char *multipolygon_geos_version(void) {
    const char *version = GEOSversion(); /* such as "3.11.1-CAPI-1.17.1" */
    const char *suffix = strstr(version, "-CAPI");
    return suffix ? g_strndup(version, (size_t)(suffix - version)) : g_strdup(version);
}
