/* Every distance here is GEOS's (reference.h). Bounding boxes only spare the pairs that cannot be
 * the nearest. */
#include "support/prints.h"

#include "support/copies.h"
#include "support/pictures.h"

#define HOLE_TOLERANCE 0.05
#define SPACING_TOLERANCE 1e-6

/* No motif's nearest neighbour, and no edge of a hole, is farther away than this. */
#define NEIGHBOR_MARGIN 250

const char PRINT_COMMISSION[] =
    "'size':'12in','symmetry':'p1','repeat':'half-drop','spacing':'3mm','min_size':'4mm',"
    "'arrange':'even','orientation':{'type':'random','range':30},'flip':true,"
    "'motif':[{'type':'fox','role':'hero'},{'type':'rabbit','role':'hero'},"
    "{'type':'hedgehog','role':'hero'},{'type':'mushroom','role':'secondary'},"
    "{'type':'oak','role':'secondary'},{'type':'circle','role':'filler','max_size':'6mm'}]";

static checked_copy *copy_at(const GArray *copies, size_t index) {
    return &g_array_index(copies, checked_copy, index);
}

static double gap_between_boxes(box a, box b) {
    return hypot(fmax(0, fmax(a.min.x - b.max.x, b.min.x - a.max.x)),
                 fmax(0, fmax(a.min.y - b.max.y, b.min.y - a.max.y)));
}

/* The gap between two copies, or `bound` if that is less. The larger keeps its index. */
static double gap_below(const checked_copy *a, const checked_copy *b, double bound) {
    if (gap_between_boxes(a->bounds, b->bounds) >= bound) {
        return bound;
    }
    bool is_larger = box_longer_side(a->bounds) > box_longer_side(b->bounds);
    return fmin(bound, is_larger ? reference_gap(a->polygon, b->polygon)
                                 : reference_gap(b->polygon, a->polygon));
}

/* The list has each motif's copies together, and the first of them is the placement itself. Every
 * pair of copies is a symmetric image of a pair that has one of those. */
static size_t first_copy_of(const GArray *copies, size_t motif) {
    size_t index = 0;
    while (copy_at(copies, index)->motif != motif) {
        index++;
    }
    return index;
}

/* Marks a copy, and each copy of the same motif that a chain of overlaps joins to it. */
static void mark_fused(const GArray *copies, size_t index, bool *is_marked) {
    const checked_copy *from = copy_at(copies, index);
    is_marked[index] = true;
    for (size_t k = 0; k < copies->len; k++) {
        const checked_copy *other = copy_at(copies, k);
        if (!is_marked[k] && other->motif == from->motif && gap_below(from, other, 1) == 0) {
            mark_fused(copies, k, is_marked);
        }
    }
}

typedef struct closest_pair {
    double gap;
    size_t motif, other;
} closest_pair;

static closest_pair find_closest_pair(const gasket_layout *layout, const GArray *copies,
                                      double bound) {
    closest_pair closest = {.gap = bound};
    for (size_t motif = 0; motif < layout->result.count; motif++) {
        size_t own = first_copy_of(copies, motif);
        g_autofree bool *is_same_figure = g_new0(bool, copies->len);
        is_same_figure[own] = true;
        if (layout->spec->mirrors == MIRRORS_CROSS) {
            mark_fused(copies, own, is_same_figure);
        }
        for (size_t k = 0; k < copies->len; k++) {
            const checked_copy *other = copy_at(copies, k);
            if (is_same_figure[k] || other->motif < motif) {
                continue;
            }
            double gap = gap_below(copy_at(copies, own), other, closest.gap);
            if (gap < closest.gap) {
                closest = (closest_pair){gap, motif, other->motif};
            }
        }
    }
    return closest;
}

double print_least_gap(const gasket_layout *layout) {
    g_autoptr(GArray) copies = copies_around_tile(layout, NEIGHBOR_MARGIN);
    return find_closest_pair(layout, copies, INFINITY).gap;
}

static bool is_filler(const gasket_layout *layout, size_t motif) {
    return layout_role(layout, &layout->placements[motif]) == ROLE_FILLER;
}

print_neighbors print_measure_neighbors(const gasket_layout *layout) {
    g_autoptr(GArray) copies = copies_around_tile(layout, NEIGHBOR_MARGIN);
    double count = 0;
    double sum = 0;
    double sum_of_squares = 0;
    double alike_count = 0;
    for (size_t motif = 0; motif < layout->result.count; motif++) {
        if (is_filler(layout, motif)) {
            continue;
        }
        size_t own = first_copy_of(copies, motif);
        closest_pair nearest = {.gap = NEIGHBOR_MARGIN};
        for (size_t k = 0; k < copies->len; k++) {
            const checked_copy *other = copy_at(copies, k);
            if (k == own || other->motif >= layout->result.count ||
                is_filler(layout, other->motif)) {
                continue;
            }
            double gap = gap_below(copy_at(copies, own), other, nearest.gap);
            if (gap < nearest.gap) {
                nearest = (closest_pair){gap, motif, other->motif};
            }
        }
        count++;
        sum += nearest.gap;
        sum_of_squares += nearest.gap * nearest.gap;
        if (layout->placements[motif].shape == layout->placements[nearest.other].shape) {
            alike_count++;
        }
    }
    double mean = sum / count;
    return (print_neighbors){sqrt(sum_of_squares / count - mean * mean) / mean,
                             alike_count / count};
}

static bool has_edges(const gasket_layout *layout) {
    return !tiling_repeats(&layout->tiling) && !layout->spec->compose.parameters.crosses_edge;
}

/* What bounds a hole. */
typedef struct hole_search {
    GArray *copies;
    GPtrArray *regions; /* of references; empty if their edges bound nothing */
    double overhang;
    box tile;
    double best; /* the largest clearance so far */
} hole_search;

/* The radius of the largest empty disc about a point. Once that is sure to be under `enough`, any
 * value under `enough` may be returned. */
static double clearance_at(const hole_search *self, vec2 point, double enough) {
    double clearance = self->regions->len > 0 ? -INFINITY : INFINITY;
    for (guint k = 0; k < self->regions->len; k++) {
        clearance =
            fmax(clearance, self->overhang - reference_distance(self->regions->pdata[k], point));
    }
    /* The copies whose boxes are near go first, since they soonest settle it. */
    const double reaches[] = {0, fmax(enough, 1e-9), INFINITY};
    for (size_t pass = 1; pass < G_N_ELEMENTS(reaches); pass++) {
        for (guint k = 0; k < self->copies->len && clearance >= enough; k++) {
            const checked_copy *copy = copy_at(self->copies, k);
            double to_box = sqrt(box_distance_squared(copy->bounds, point));
            if (to_box >= reaches[pass - 1] && to_box < fmin(reaches[pass], clearance)) {
                clearance = fmin(clearance, reference_gap_to_point(copy->polygon, point));
            }
        }
    }
    return clearance;
}

/* Branch and bound. The clearance changes no faster than the point moves, so in a square it is at
 * most that at the centre plus half the diagonal. Returns the quarters of those squares that may
 * hold a larger hole, as their centres, in a list that the caller frees. */
static GArray *split_promising(hole_search *self, const GArray *centers, double side) {
    GArray *quarters = g_array_new(false, false, sizeof(vec2));
    for (guint k = 0; k < centers->len; k++) {
        vec2 center = g_array_index(centers, vec2, k);
        box square = box_grow((box){center, center}, side / 2);
        double needed = self->best + HOLE_TOLERANCE - side * M_SQRT1_2;
        if (!box_overlaps(square, self->tile)) {
            continue;
        }
        double clearance = clearance_at(self, center, needed);
        if (clearance < needed) {
            continue;
        }
        if (box_contains(self->tile, (box){center, center})) {
            self->best = fmax(self->best, clearance);
        }
        for (int corner = 0; corner < 4; corner++) {
            vec2 quarter = vec2_lerp(center, box_corner(square, corner), 0.5);
            g_array_append_val(quarters, quarter);
        }
    }
    return quarters;
}

double print_largest_hole(const gasket_layout *layout, double overhang) {
    g_autoptr(GArray) copies = copies_around_tile(layout, NEIGHBOR_MARGIN);
    g_autoptr(GPtrArray) regions = g_ptr_array_new_with_free_func(reference_free);
    for (size_t k = 0; has_edges(layout) && k < layout->region_count; k++) {
        g_ptr_array_add(regions, reference_new(layout->regions[k].outline));
    }
    hole_search search = {copies, regions, overhang, {{0, 0}, layout->tiling.size}, 0};
    double side = box_longer_side(search.tile);
    g_autoptr(GArray) centers = g_array_new(false, false, sizeof(vec2));
    g_array_append_vals(centers, &(vec2){side / 2, side / 2}, 1);
    while (centers->len > 0 && side > HOLE_TOLERANCE / 2) {
        GArray *quarters = split_promising(&search, centers, side);
        g_array_unref(centers);
        centers = quarters;
        side /= 2;
    }
    return search.best;
}

double print_cover(const gasket_layout *layout) {
    vec2 size = layout->tiling.size;
    int width = (int)size.x / 2;
    int height = (int)lround(size.y / 2);
    g_autofree pixels *painted = pictures_outlines(layout, width, height);
    double covered = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            covered += (pixel_at(painted, x, y) >> 24) / 255.0;
        }
    }
    double area = 0;
    for (size_t k = 0; k < layout->region_count; k++) {
        g_autoptr(reference) region = reference_new(layout->regions[k].outline);
        area += reference_area(region);
    }
    return covered / (width * height) * size.x * size.y / area;
}

double print_angle(const placement *motif) {
    vec2 top = transform_vector(placement_transform(motif), (vec2){0, -1});
    return atan2(top.x, -top.y) * 180 / M_PI;
}

print_entry print_measure_entry(const gasket_layout *layout, size_t entry) {
    double unscaled = reference_span(layout->shapes[entry]->outline);
    print_entry found = {.min_span = INFINITY, .min_angle = INFINITY, .max_angle = -INFINITY};
    for (size_t k = 0; k < layout->result.count; k++) {
        const placement *motif = &layout->placements[k];
        if (motif->shape == entry) {
            found.count++;
            found.flipped_count += transform_determinant(placement_transform(motif)) < 0 ? 1 : 0;
            found.min_span = fmin(found.min_span, unscaled * motif->scale);
            found.max_span = fmax(found.max_span, unscaled * motif->scale);
            found.min_angle = fmin(found.min_angle, print_angle(motif));
            found.max_angle = fmax(found.max_angle, print_angle(motif));
        }
    }
    return found;
}

static void assert_keep_outs_clear(const gasket_layout *layout, const GArray *copies,
                                   double spacing) {
    for (size_t i = 0; i < layout->keep_out_count; i++) {
        g_autoptr(reference) polygon = reference_new(layout->keep_outs[i]);
        checked_copy keep_out = {.polygon = polygon, .bounds = reference_bounds(polygon)};
        for (size_t k = 0; k < copies->len; k++) {
            const checked_copy *copy = copy_at(copies, k);
            if (copy->motif < layout->result.count) {
                double gap = gap_below(&keep_out, copy, spacing + 1);
                assert_in_layout(gap > 0 && gap >= spacing - SPACING_TOLERANCE, layout,
                                 "motif %zu is %g from keep-out %zu", copy->motif, gap, i);
            }
        }
    }
}

/* With no symmetry, copy k is motif k. */
static void assert_within_regions(const gasket_layout *layout, const GArray *copies, double inset) {
    for (const layout_region *region = layout->regions;
         region < layout->regions + layout->region_count; region++) {
        g_autoptr(reference) within = reference_new(region->outline);
        for (size_t k = region->first; k < region->first + region->count; k++) {
            double found = reference_inset(within, copy_at(copies, k)->polygon);
            assert_in_layout(found > 0 && found >= inset - SPACING_TOLERANCE, layout,
                             "motif %zu is %g within its region", k, found);
        }
    }
}

void print_assert_spacing(const gasket_layout *layout, double spacing) {
    g_autoptr(GArray) copies = copies_around_tile(layout, spacing + 1);
    closest_pair closest = find_closest_pair(layout, copies, spacing + 1);
    assert_in_layout(closest.gap > 0 && closest.gap >= spacing - SPACING_TOLERANCE, layout,
                     "motifs %zu and %zu are %g apart", closest.motif, closest.other, closest.gap);
    assert_keep_outs_clear(layout, copies, spacing);
    if (has_edges(layout)) {
        assert_within_regions(layout, copies, spacing / 2);
    }
}
