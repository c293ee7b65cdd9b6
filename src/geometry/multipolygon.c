#include "geometry/multipolygon.h"

#include "geometry/path_fill.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#define GRID 0x1p-26

/* A figure is a GEOS multipolygon under another name. */
#define GEOMETRY(self) ((const GEOSGeometry *)(self))

static void close_context(void *context) {
    GEOS_finish_r(context);
}

/* GEOS wants a context for each thread. A geometry may be freed through any of them. */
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

static int part_count(const GEOSGeometry *whole) {
    return GEOSisEmpty_r(geos(), whole) ? 0 : GEOSGetNumGeometries_r(geos(), whole);
}

static const GEOSGeometry *part(const GEOSGeometry *whole, int index) {
    return GEOSGetGeometryN_r(geos(), whole, index);
}

/* Takes the parts, and frees their list. */
static GEOSGeometry *collect(int type, GPtrArray *parts) {
    GEOSGeometry *whole =
        GEOSGeom_createCollection_r(geos(), type, (GEOSGeometry **)parts->pdata, parts->len);
    g_ptr_array_unref(parts);
    return whole;
}

/* Takes a result of GEOS, and keeps its polygons: a cut may also leave lines and points. */
static multipolygon *adopt(GEOSGeometry *result) {
    g_autoptr(GEOSGeometry) whole = result;
    if (!whole) {
        return NULL;
    }
    GPtrArray *polygons = g_ptr_array_new();
    for (int k = 0; k < part_count(whole); k++) {
        if (GEOSGeomTypeId_r(geos(), part(whole, k)) == GEOS_POLYGON) {
            g_ptr_array_add(polygons, GEOSGeom_clone_r(geos(), part(whole, k)));
        }
    }
    return (multipolygon *)collect(GEOS_MULTIPOLYGON, polygons);
}

/* Like adopt, for a result that is off the grid or whose polygons may meet. */
static multipolygon *adopt_rounded(GEOSGeometry *result) {
    g_autoptr(GEOSGeometry) whole = result;
    return whole ? adopt(GEOSUnaryUnionPrec_r(geos(), whole, GRID)) : NULL;
}

/* One line string for each run of edges that follow on from each other. */
static GEOSGeometry *lines_of(const path_fill *fill) {
    GPtrArray *lines = g_ptr_array_new();
    g_autofree vec2 *points = g_new(vec2, fill->edge_count + 1);
    unsigned count = 0;
    for (size_t k = 0; k < fill->edge_count; k++) {
        path_edge edge = fill->edges[k];
        points[count++] = edge.from;
        if (k + 1 == fill->edge_count || vec2_distance(edge.to, fill->edges[k + 1].from) > 0) {
            points[count++] = edge.to;
            GEOSCoordSequence *run = GEOSCoordSeq_copyFromBuffer_r(geos(), &points->x, count, 0, 0);
            g_ptr_array_add(lines, GEOSGeom_createLineString_r(geos(), run));
            count = 0;
        }
    }
    return collect(GEOS_MULTILINESTRING, lines);
}

static bool is_filled(const GEOSGeometry *face, const path_fill *fill) {
    g_autoptr(GEOSGeometry) inner = GEOSPointOnSurface_r(geos(), face);
    vec2 point;
    return inner && GEOSGeomGetX_r(geos(), inner, &point.x) == 1 &&
           GEOSGeomGetY_r(geos(), inner, &point.y) == 1 && path_fill_contains(fill, point);
}

/* The edges cut the plane into faces, and each face is wholly filled or wholly clear. */
multipolygon *multipolygon_from_path(const path *source, double tolerance) {
    g_autoptr(path_fill) fill = path_fill_new(source, tolerance);
    g_autoptr(GEOSGeometry) lines = lines_of(fill);
    g_autoptr(GEOSGeometry) noded = lines ? GEOSUnaryUnionPrec_r(geos(), lines, GRID) : NULL;
    const GEOSGeometry *const inputs[] = {noded};
    g_autoptr(GEOSGeometry) faces = noded ? GEOSPolygonize_r(geos(), inputs, 1) : NULL;
    if (!faces) {
        return NULL;
    }
    GPtrArray *filled = g_ptr_array_new();
    for (int k = 0; k < part_count(faces); k++) {
        if (is_filled(part(faces, k), fill)) {
            g_ptr_array_add(filled, GEOSGeom_clone_r(geos(), part(faces, k)));
        }
    }
    GEOSGeometry *whole = collect(GEOS_MULTIPOLYGON, filled);
    return GEOSisValid_r(geos(), whole) == 1 ? (multipolygon *)whole : adopt_rounded(whole);
}

multipolygon *multipolygon_from_outline(const outline *source, double tolerance) {
    g_autoptr(path) traced = path_from_outline(source);
    return multipolygon_from_path(traced, tolerance);
}

/* GEOS counts y upward, so its normal form runs anticlockwise on the page, and is reversed here. */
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
    g_autoptr(GEOSGeometry) ordered = GEOSGeom_clone_r(geos(), GEOMETRY(self));
    GEOSNormalize_r(geos(), ordered);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(vec2));
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (int k = 0; k < part_count(ordered); k++) {
        const GEOSGeometry *piece = part(ordered, k);
        append_ring(points, sizes, GEOSGetExteriorRing_r(geos(), piece));
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos(), piece); hole++) {
            append_ring(points, sizes, GEOSGetInteriorRingN_r(geos(), piece, hole));
        }
    }
    return outline_new_rings((const void *)points->data, (const void *)sizes->data, sizes->len);
}

multipolygon *multipolygon_union(const multipolygon *a, const multipolygon *b) {
    return a && b ? adopt(GEOSUnionPrec_r(geos(), GEOMETRY(a), GEOMETRY(b), GRID)) : NULL;
}

multipolygon *multipolygon_difference(const multipolygon *a, const multipolygon *b) {
    return a && b ? adopt(GEOSDifferencePrec_r(geos(), GEOMETRY(a), GEOMETRY(b), GRID)) : NULL;
}

multipolygon *multipolygon_intersection(const multipolygon *a, const multipolygon *b) {
    return a && b ? adopt(GEOSIntersectionPrec_r(geos(), GEOMETRY(a), GEOMETRY(b), GRID)) : NULL;
}

multipolygon *multipolygon_buffer(const multipolygon *self, double distance, int quarter_steps) {
    return self ? adopt_rounded(GEOSBuffer_r(geos(), GEOMETRY(self), distance, quarter_steps))
                : NULL;
}

multipolygon *multipolygon_simplify(const multipolygon *self, double tolerance) {
    g_autoptr(GEOSGeometry) simple =
        self ? GEOSTopologyPreserveSimplify_r(geos(), GEOMETRY(self), tolerance) : NULL;
    if (simple && GEOSisValid_r(geos(), simple) != 1) {
        return adopt_rounded(GEOSBuffer_r(geos(), simple, 0, 1));
    }
    return adopt(g_steal_pointer(&simple));
}

multipolygon *multipolygon_convex_hull(const multipolygon *self) {
    return self ? adopt(GEOSConvexHull_r(geos(), GEOMETRY(self))) : NULL;
}

static double area_of(const GEOSGeometry *geometry) {
    double area = 0;
    return geometry && GEOSArea_r(geos(), geometry, &area) ? area : 0;
}

static double area_within(const GEOSGeometry *ring) {
    g_autoptr(GEOSGeometry) polygon =
        GEOSGeom_createPolygon_r(geos(), GEOSGeom_clone_r(geos(), ring), NULL, 0);
    return area_of(polygon);
}

static GEOSGeometry *without_small_holes(const GEOSGeometry *piece, double least_hole) {
    g_autoptr(GPtrArray) holes = g_ptr_array_new();
    for (int k = 0; k < GEOSGetNumInteriorRings_r(geos(), piece); k++) {
        const GEOSGeometry *hole = GEOSGetInteriorRingN_r(geos(), piece, k);
        if (area_within(hole) >= least_hole) {
            g_ptr_array_add(holes, GEOSGeom_clone_r(geos(), hole));
        }
    }
    GEOSGeometry *shell = GEOSGeom_clone_r(geos(), GEOSGetExteriorRing_r(geos(), piece));
    return GEOSGeom_createPolygon_r(geos(), shell, (GEOSGeometry **)holes->pdata, holes->len);
}

multipolygon *multipolygon_prune(const multipolygon *self, double least_piece, double least_hole) {
    if (!self) {
        return NULL;
    }
    GPtrArray *kept = g_ptr_array_new();
    for (int k = 0; k < part_count(GEOMETRY(self)); k++) {
        const GEOSGeometry *piece = part(GEOMETRY(self), k);
        if (area_of(piece) >= least_piece) {
            g_ptr_array_add(kept, without_small_holes(piece, least_hole));
        }
    }
    return adopt_rounded(collect(GEOS_GEOMETRYCOLLECTION, kept));
}

double multipolygon_area(const multipolygon *self) {
    return area_of(GEOMETRY(self));
}

size_t multipolygon_point_count(const multipolygon *self) {
    return self ? (size_t)GEOSGetNumCoordinates_r(geos(), GEOMETRY(self)) : 0;
}

size_t multipolygon_piece_count(const multipolygon *self) {
    return self ? (size_t)part_count(GEOMETRY(self)) : 0;
}
