/* A morphological closing: the union grows by half a web, has its islands filled, and shrinks. */
#include "render/flat/weld.h"

enum { WELD_CHORDS = 8 }; /* to a quarter turn */

/* As shares of the web: what makes up for the chords, and the least bump that is kept. */
#define WELD_MARGIN 0.02
#define WELD_SMOOTHING 0.001

static multipolygon *find_islands(const GPtrArray *areas, const multipolygon *grown) {
    if (!multipolygon_has_holes(grown)) {
        return multipolygon_new_empty();
    }
    g_autoptr(multipolygon) solid = multipolygon_prune(grown, 0, INFINITY);
    g_autoptr(multipolygon) holes = multipolygon_quick_difference(solid, grown);
    g_autoptr(GPtrArray) solids = multipolygon_array_new();
    for (guint k = 0; k < areas->len; k++) {
        g_ptr_array_add(solids, multipolygon_prune(areas->pdata[k], 0, INFINITY));
    }
    g_autoptr(multipolygon) with_own_holes = multipolygon_quick_union(solids);
    return multipolygon_quick_difference(holes, with_own_holes);
}

static double closing_radius(double web) {
    return web / 2 * (1 + WELD_MARGIN);
}

multipolygon *weld_find_islands(const GPtrArray *areas, double web) {
    g_autoptr(multipolygon) joined = multipolygon_quick_union(areas);
    g_autoptr(multipolygon) grown =
        multipolygon_quick_buffer(joined, closing_radius(web), WELD_CHORDS);
    return find_islands(areas, grown);
}

multipolygon *weld_areas(const GPtrArray *areas, double web) {
    double radius = closing_radius(web);
    g_autoptr(multipolygon) joined = multipolygon_quick_union(areas);
    g_autoptr(multipolygon) grown = multipolygon_quick_buffer(joined, radius, WELD_CHORDS);
    g_autoptr(multipolygon) enclosed = find_islands(areas, grown);
    g_autoptr(multipolygon) filled = multipolygon_area(enclosed) > 0
                                         ? multipolygon_union(grown, enclosed)
                                         : g_steal_pointer(&grown);
    g_autoptr(multipolygon) closed = multipolygon_quick_buffer(filled, -radius, WELD_CHORDS);
    g_autoptr(multipolygon) both = multipolygon_union(closed, joined);
    return multipolygon_simplify(both, WELD_SMOOTHING * web);
}
