/* The shape is flattened to chords, which are searched by their distance from its start. */
#include "import/svg/svg_path_walk.h"

#include "import/svg/svg_geometry.h"

/* How far a chord may be from its curve, as a share of the shape's size. */
#define WALK_TOLERANCE 1e-6

typedef struct walk_chord {
    vec2 from, direction;
    double start; /* the distance along the shape */
} walk_chord;

struct path_walk {
    GArray *chords;
    double length;
};

static path_walk *walk_shape(const xmlNode *shape, transform by) {
    g_autoptr(path) curved = svg_shape_path(shape);
    path_transform(curved, by);
    path_walk *self = g_new0(path_walk, 1);
    self->chords = g_array_new(false, false, sizeof(walk_chord));
    double size = box_longer_side(path_bounds(curved));
    if (!(size > 0 && isfinite(size))) {
        return self;
    }
    g_autoptr(path) flat = path_flatten(curved, WALK_TOLERANCE * size);
    for (size_t k = 1; k < flat->count; k++) {
        vec2 from = flat->steps[k - 1].to;
        vec2 span = vec2_sub(flat->steps[k].to, from);
        if (flat->steps[k].verb != PATH_MOVE && vec2_length(span) > 0) {
            walk_chord chord = {from, vec2_unit(span, (vec2){1, 0}), self->length};
            g_array_append_val(self->chords, chord);
            self->length += vec2_length(span);
        }
    }
    return self;
}

path_walk *path_walk_new(const xmlNode *shape) {
    return walk_shape(shape, TRANSFORM_IDENTITY);
}

path_walk *path_walk_new_transformed(const xmlNode *shape) {
    return walk_shape(shape, svg_transform(shape, "transform"));
}

void path_walk_free(path_walk *self) {
    g_array_unref(self->chords);
    g_free(self);
}

double path_walk_length(const path_walk *self) {
    return self->length;
}

bool path_walk_frame(const path_walk *self, double distance, transform *frame) {
    if (self->chords->len == 0 || !(distance >= 0 && distance <= self->length)) {
        return false;
    }
    const walk_chord *chords = (const walk_chord *)(void *)self->chords->data;
    guint low = 0;
    for (guint high = self->chords->len; high - low > 1;) {
        guint middle = (low + high) / 2;
        if (chords[middle].start <= distance) {
            low = middle;
        } else {
            high = middle;
        }
    }
    vec2 along = vec2_scale(chords[low].direction, distance - chords[low].start);
    *frame = transform_similarity(vec2_add(chords[low].from, along), chords[low].direction, 1);
    return true;
}
