/* The reference computation for GEOS: every operation of its wrapper, multipolygon.h, once, on
 * small polygons. The hash of the resulting outlines is compared with the one that the golden GEOS
 * gave.
 *
 * Comparing results is better than comparing versions, since most releases of GEOS change nothing
 * that Gasket uses, and one release can differ between compilers or processors. But it is only a
 * sample: a GEOS that passes could still differ on some other input. */
#include "geometry/geos_check.h"

#include "geometry/multipolygon.h"

/* If the computation changes, take the new hash from a debugger, on the golden GEOS. */
static const char GOLDEN_SHA1[] = "4b679e1be6fa3fb258fae22fc515b2413934f357";

/* The coordinates are arbitrary. No edge is level or upright, so that every crossing is rounded.
 *
 * This polygon crosses itself. By the non-zero rule it fills several faces that share edges and
 * must be merged, and it leaves a hole. */
static const vec2 LOOPED_POLYGON[] = {{0.1, 0.3},  {9.7, 1.1}, {8.3, 7.9}, {2.9, 6.1}, {4.3, -2.3},
                                      {6.1, -1.9}, {5.3, 4.7}, {6.7, 5.1}, {7.1, 2.9}, {0.7, 2.3}};

/* This one is concave and overlaps the first. Its first vertex is almost on the line between its
 * neighbours, which shows whether GEOS's simplifier may remove a ring's first vertex. */
static const vec2 NOTCHED_POLYGON[] = {{6.9, 6.3},  {7.7, 3.7},  {12.1, 4.3},
                                       {10.3, 6.7}, {11.3, 9.1}, {7.3, 9.7}};

static multipolygon *fill_polygon(const vec2 *points, size_t count) {
    g_autoptr(path) boundary = path_new();
    path_add_polygon(boundary, points, count);
    return multipolygon_from_path(boundary, 1); /* with no curves, any tolerance will do */
}

/* Appends a result's area and outline to `bytes`, and frees the result. It may be NULL. */
static void append_result(GString *bytes, multipolygon *result) {
    pack_double(bytes, multipolygon_area(result));
    g_autoptr(outline) rings = multipolygon_to_outline(result);
    if (rings) {
        outline_pack(rings, bytes);
    }
    multipolygon_free(result);
}

static char *hash_reference_results(void) {
    g_autoptr(multipolygon) looped = fill_polygon(LOOPED_POLYGON, G_N_ELEMENTS(LOOPED_POLYGON));
    g_autoptr(multipolygon) notched = fill_polygon(NOTCHED_POLYGON, G_N_ELEMENTS(NOTCHED_POLYGON));
    g_autoptr(GString) bytes = g_string_new(NULL);
    append_result(bytes, multipolygon_union(looped, notched));
    append_result(bytes, multipolygon_intersection(looped, notched));
    append_result(bytes, multipolygon_difference(looped, notched));
    append_result(bytes, multipolygon_prune(looped, 0, INFINITY)); /* fills the hole */
    append_result(bytes, multipolygon_convex_hull(looped));
    append_result(bytes, multipolygon_buffer(notched, 0.7, 2));
    append_result(bytes, multipolygon_simplify(notched, 1.5));
    return g_compute_checksum_for_string(G_CHECKSUM_SHA1, bytes->str, (gssize)bytes->len);
}

bool geos_gives_golden_results(void) {
    static gsize is_checked = 0;
    static bool matches = false;
    if (g_once_init_enter(&is_checked)) {
        g_autofree char *hash = hash_reference_results();
        matches = g_str_equal(hash, GOLDEN_SHA1);
        g_once_init_leave(&is_checked, 1);
    }
    return matches;
}
