/* Reads a spec's motif, and builds its shape in five steps:
 *
 * 1. Its row in the table of shapes builds an outline and art, in whatever coordinates suit it.
 * 2. Both are centred on the outline's centroid, and scaled to a bounding radius of 1.
 * 3. A decoration, which is another shape built by steps 1 and 2, is added to the art.
 * 4. The outline is grown by the gap, and everything is centred again.
 * 5. The symmetry of the result is measured. */
#include "shapes/motif_shape.h"

#include "base/field_table.h"
#include "geometry/multipolygon_offset.h"
#include "shapes/decoration.h"
#include "shapes/shape_symmetry.h"
#include "shapes/shape_table.h"

/* A gap's rounded corners are polygons. They may lie outside the true arcs by this fraction of the
 * gap's width, plus this fraction of the bounding radius. Layouts depend on both. */
#define GAP_RELATIVE_TOLERANCE 0.02
#define GAP_ABSOLUTE_TOLERANCE 0.002

static json_t *read_decoration(const json_t *value, const char *pointer, gasket_error *error) {
    static const field DECORATION_FIELDS[] = {
        {.name = "scale",
         .kind = FIELD_NUMBER,
         .default_json = "0.8",
         .min = 0.05,
         .max = 1,
         .misnomers = "size", /* a wrong name, for which the error suggests this field */
         .summary = "Its size, as a share of the largest that fits."},
        {0},
    };
    return shape_read(value, DECORATION_FIELDS, pointer, error);
}

/* The fields that every kind of shape also takes when it is a motif. */
static const field MOTIF_FIELDS[] = {
    {.name = "decoration",
     .kind = FIELD_CUSTOM,
     .read = read_decoration,
     .summary = "Another shape, drawn inside this one. It may have a `scale`."},
    {.name = "decorate_first",
     .kind = FIELD_INTEGER,
     .min = 0,
     .max = 1e9,
     .summary = "Decorate only this many motifs, the largest."},
    {0},
};

json_t *shape_read_motif(const json_t *value, const field *extra, const char *pointer,
                         gasket_error *error) {
    g_autofree field *fields = fields_concatenate(MOTIF_FIELDS, extra);
    g_autoptr(json_t) canonical = shape_read(value, fields, pointer, error);
    if (!canonical) {
        return NULL;
    }
    if (json_object_get(canonical, "decorate_first") && !json_object_get(canonical, "decoration")) {
        g_autofree char *count_pointer = field_pointer(pointer, "decorate_first");
        error_invalid(error, count_pointer,
                      "`decorate_first` needs a `decoration`, such as \"star\".");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

/* Scales the outline and the art, and brings the outline's centroid to the origin. */
static void scale_and_center(shape *self, double scale) {
    g_autoptr(outline) original = self->outline;
    vec2 origin = vec2_sub((vec2){0, 0}, vec2_scale(original->center, scale));
    transform t = transform_similarity(origin, (vec2){1, 0}, scale);
    self->outline = outline_new_transformed(original, t);
    art_transform(&self->art, t, self->outline->bounds);
}

/* Steps 1 and 2. Returns NULL with an error. */
static shape *build_normalized(const json_t *canonical, const shape_context *context,
                               const char *pointer, gasket_error *error) {
    shape *self = shape_build_raw(canonical, context, pointer, error);
    if (self) {
        scale_and_center(self, 1 / outline_bounding_radius(self->outline, self->outline->center));
    }
    return self;
}

static bool add_decoration(shape *self, const json_t *canonical, const shape_context *context,
                           const char *motif_pointer, gasket_error *error) {
    g_autofree char *pointer = field_pointer(motif_pointer, "decoration");
    g_autoptr(shape) decoration = build_normalized(canonical, context, pointer, error);
    if (!decoration) {
        return false;
    }
    decoration_apply(self, decoration, field_number(canonical, "scale"));
    /* An upload comes with its symmetry, which a decoration may break and step 5 cannot measure. So
     * assume none: order 1 is a whole turn. */
    self->symmetry = (point_group){.order = 1};
    return true;
}

/* A new outline that is wider by `margin` all round, or NULL if GEOS fails. */
static outline *grow_outline(const outline *source, double margin) {
    if (outline_is_disc(source)) {
        return outline_new_disc(source->center, source->radius + margin);
    }
    double tolerance = GAP_ABSOLUTE_TOLERANCE + GAP_RELATIVE_TOLERANCE * margin;
    g_autoptr(multipolygon) filled = multipolygon_from_outline(source, tolerance);
    g_autoptr(multipolygon) grown = multipolygon_offset(filled, margin, tolerance);
    return multipolygon_to_outline(grown);
}

/* `gap` is a fraction of the diameter of the disc that has the outline's area. */
static bool add_gap(shape *self, double gap, gasket_error *error) {
    outline *grown = grow_outline(self->outline, gap * 2 * sqrt(self->outline->area / MATHS_PI));
    if (!grown) {
        return error_invalid(error, "/gap", "The motif is too intricate to take this `gap`.");
    }
    self->gap_area = grown->area - self->outline->area;
    self->gap_span = outline_span(grown) - outline_span(self->outline);
    outline_free(self->outline);
    self->outline = grown;
    if (!outline_is_disc(grown)) {
        self->outline_uses_geos = true;
    }
    scale_and_center(self, 1);
    return true;
}

shape *shape_build(const json_t *motif, bool decorated, double gap, const shape_context *context,
                   const char *pointer, gasket_error *error) {
    g_autoptr(shape) self = build_normalized(motif, context, pointer, error);
    if (!self) {
        return NULL;
    }
    const json_t *decoration = decorated ? json_object_get(motif, "decoration") : NULL;
    if (decoration && !add_decoration(self, decoration, context, pointer, error)) {
        return NULL;
    }
    if (gap > 0 && !add_gap(self, gap, error)) {
        return NULL;
    }
    /* Only paths can be measured here. A shape with a drawing comes with its symmetry. */
    if (!art_has_drawing(&self->art)) {
        self->symmetry = shape_measure_symmetry(self);
    }
    shape_warn_if_geos_differs(self, context);
    return g_steal_pointer(&self);
}
