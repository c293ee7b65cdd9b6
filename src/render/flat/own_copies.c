/* Finds a motif's nearby copies, and compares its silhouette with theirs. */
#include "render/flat/own_copies.h"

/* In a shape's units. Copies whose origins are nearer than this are centred on one point. */
#define SAME_ORIGIN_DISTANCE 1e-6

/* A buffer's arcs have this many chords to a quarter turn. They fall short of the true arc by less
 * than the margin, which is a share of its radius. */
enum { WEB_CHORDS = 8 };
#define WEB_MARGIN 0.02

GArray *copies_near(const scene *source, const placement *motif, const placement *other,
                    double distance) {
    GArray *copies = g_array_new(false, false, sizeof(transform));
    transform to_tile = placement_transform(other);
    transform to_shape = transform_invert(placement_transform(motif));
    box nearby = box_grow((box){motif->position, motif->position}, distance * motif->scale);
    orbit_iterator orbit = tiling_orbit(&source->layout->tiling, other->position, nearby);
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        transform to_copy = transform_then(transform_then(to_tile, symmetry), to_shape);
        if (vec2_length(transform_origin(to_copy)) < distance) {
            g_array_append_val(copies, to_copy);
        }
    }
    return copies;
}

static bool keeps_origin(transform to_copy) {
    return vec2_length(transform_origin(to_copy)) < SAME_ORIGIN_DISTANCE;
}

/* The points that are nearer to `other` than to the origin, by `margin`, out to `extent`. */
static multipolygon *far_side(vec2 other, double margin, double extent) {
    double start = vec2_length(other) / 2 + margin;
    g_autoptr(path) rectangle = path_new();
    vec2 corners[] = {
        {start, -extent}, {start + extent, -extent}, {start + extent, extent}, {start, extent}};
    path_add_polygon(rectangle, corners, G_N_ELEMENTS(corners));
    path_transform(rectangle, transform_similarity((vec2){0, 0}, vec2_unit(other, other), 1));
    return multipolygon_from_path(rectangle, 1);
}

multipolygon *own_copies_hidden_area(const scene *source, const placement *motif,
                                     const multipolygon *silhouette, double underlap) {
    g_autoptr(GArray) copies =
        copies_near(source, motif, motif, 2 * source->bounding_radii[motif->shape]);
    g_autoptr(GPtrArray) hidden = multipolygon_array_new();
    for (guint k = 0; k < copies->len; k++) {
        transform to_copy = g_array_index(copies, transform, k);
        if (keeps_origin(to_copy)) {
            continue;
        }
        g_autoptr(multipolygon) copy = multipolygon_transform(silhouette, to_copy);
        g_autoptr(multipolygon) on_top =
            far_side(transform_origin(to_copy), underlap, source->bounding_radii[motif->shape]);
        g_ptr_array_add(hidden, multipolygon_intersection(copy, on_top));
    }
    return multipolygon_union_all(hidden);
}

own_contact own_copies_contact(const scene *source, const placement *motif,
                               const multipolygon *silhouette, double web) {
    own_contact contact = {0};
    g_autoptr(GArray) copies =
        copies_near(source, motif, motif, 2 * multipolygon_radius(silhouette) + web);
    unsigned centered_count = 0;
    for (guint k = 0; k < copies->len; k++) {
        transform to_copy = g_array_index(copies, transform, k);
        if (keeps_origin(to_copy)) {
            centered_count++;
            contact.overlaps |= centered_count > motif->stabilizer_order;
            continue;
        }
        g_autoptr(multipolygon) copy = multipolygon_transform(silhouette, to_copy);
        double distance = multipolygon_distance(silhouette, copy);
        if (distance == 0) {
            contact.overlaps = true;
        } else if (distance < web) {
            g_autoptr(multipolygon) near =
                multipolygon_buffer(copy, web * (1 + WEB_MARGIN), WEB_CHORDS);
            g_autoptr(multipolygon) before = contact.trimmed;
            contact.trimmed = multipolygon_difference(before ? before : silhouette, near);
        }
    }
    return contact;
}
