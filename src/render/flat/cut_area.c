/* Paths are united, and a drawing is traced. */
#include "render/flat/cut_area.h"

#include "render/flat/art_trace.h"
#include "spec/solid_motif.h"

/* In a shape's units: a hole that is smaller is only a crack between two layers of paint. */
#define CRACK_AREA 1e-4

/* In the same units: the widest crack that is closed in an upload, by an arc with this many chords
 * to a quarter turn. */
#define CRACK_WIDTH 0.08
enum { CRACK_CHORDS = 6 };

/* In the same units: how closely the pieces are followed to measure between them. */
#define MEASURING_TOLERANCE 5e-4

static multipolygon *trace_silhouette(const layer_set *set) {
    g_autoptr(GArray) parts = art_trace_parts(set);
    uint8_t groups[ART_TRACE_MAX_PARTS];
    for (guint k = 0; k < parts->len; k++) {
        groups[k] = art_part_at(parts, k)->is_faint ? PART_LEFT_OUT : 0;
    }
    g_autoptr(group_map) map = group_map_new(set, parts, groups, ART_TRACE_MAX_SIDE);
    g_autoptr(GPtrArray) paths = group_map_trace(map, false);
    return paths->len > 0 ? multipolygon_from_path(paths->pdata[0], ART_PART_FLATNESS)
                          : multipolygon_new_empty();
}

/* Without holes, and with the cracks between its pieces closed. */
static multipolygon *make_solid(const multipolygon *painted) {
    g_autoptr(multipolygon) filled = multipolygon_prune(painted, 0, INFINITY);
    g_autoptr(GPtrArray) pieces = multipolygon_split(filled);
    if (pieces->len <= 1) {
        return g_steal_pointer(&filled);
    }
    g_autoptr(multipolygon) grown = multipolygon_buffer(filled, CRACK_WIDTH / 2, CRACK_CHORDS);
    g_autoptr(multipolygon) closed = multipolygon_buffer(grown, -CRACK_WIDTH / 2, CRACK_CHORDS);
    g_autoptr(multipolygon) both = multipolygon_union(closed, filled);
    return multipolygon_prune(both, 0, INFINITY);
}

static multipolygon *unite_layers(const layer_set *set) {
    g_autoptr(GArray) parts = art_parts_from_opaque_paths(set);
    return art_parts_unite(parts);
}

multipolygon *cut_area_new(const gasket_layout *layout, const placement *motif) {
    const shape *source = layout->shapes[motif->shape];
    layer_set set;
    layer_set_init(&set, &source->art, LAYER_SET_BODIES | LAYER_SET_ORIGINAL, 0);
    g_autoptr(multipolygon) painted = set.has_drawing ? trace_silhouette(&set) : unite_layers(&set);
    layer_set_clear(&set);
    bool is_solid =
        motif->shape < layout->motif_shape_count && spec_motif_is_solid(layout->spec, motif->entry);
    return is_solid ? make_solid(painted) : multipolygon_prune(painted, 0, CRACK_AREA);
}

double cut_area_least_web(const gasket_layout *layout, const placement *motif, double limit) {
    const shape *source = layout->shapes[motif->shape];
    g_autoptr(multipolygon) exact = cut_area_new(layout, motif);
    g_autoptr(multipolygon) simple = multipolygon_simplify(exact, MEASURING_TOLERANCE);
    g_autoptr(multipolygon) bound = multipolygon_from_outline(source->outline, MEASURING_TOLERANCE);
    g_autoptr(multipolygon) limited = multipolygon_intersection(simple, bound);
    g_autoptr(multipolygon) area = multipolygon_despeckle(limited, CRACK_AREA);
    g_autoptr(GPtrArray) pieces = multipolygon_split(area);
    g_autofree box *bounds = g_new(box, pieces->len);
    double least = limit;
    for (guint k = 0; k < pieces->len; k++) {
        bounds[k] = multipolygon_bounds(pieces->pdata[k]);
        for (guint j = 0; j < k; j++) {
            if (box_overlaps(box_grow(bounds[k], least), bounds[j])) {
                least = maths_min(least, multipolygon_distance(pieces->pdata[k], pieces->pdata[j]));
            }
        }
    }
    return least < limit ? least : INFINITY;
}
