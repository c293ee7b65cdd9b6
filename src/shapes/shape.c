/* From a spec's motif to a shape: read, draw, centre, decorate, add the gap, and measure. */
#include "shapes/shape.h"

#include "geometry/multipolygon.h"
#include "shapes/decoration.h"
#include "shapes/motif_shape.h"
#include "shapes/shape_table.h"
#include "shapes/sketch.h"
#include "shapes/symmetry.h"

/* How far the corners of a gap may stand off a true arc: a share of the gap, and a little more. */
#define GAP_SLACK_SHARE 0.02
#define GAP_SLACK 0.002

json_t *shape_read(const json_t *value, const field *extra, const char *pointer,
                   gasket_error *error) {
    g_autoptr(json_t) canonical = family_read(&SHAPES, value, extra, pointer, error);
    const shape_kind *kind = canonical ? family_row(&SHAPES, canonical) : NULL;
    sketch blank = {.given = canonical, .pointer = pointer, .error = error};
    return kind && (!kind->check || kind->check(&blank)) ? g_steal_pointer(&canonical) : NULL;
}

static json_t *read_decoration(const json_t *value, const char *pointer, gasket_error *error) {
    static const field EXTRA[] = {
        {.name = "scale",
         .kind = FIELD_NUMBER,
         .default_json = "0.8",
         .min = 0.05,
         .max = 1,
         .misnomers = "size",
         .summary = "Its size, as a share of the largest that fits."},
        {0},
    };
    return shape_read(value, EXTRA, pointer, error);
}

const field MOTIF_FIELDS[] = {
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

json_t *shape_read_motif(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) canonical = shape_read(value, MOTIF_FIELDS, pointer, error);
    if (json_object_get(canonical, "decorate_first") && !json_object_get(canonical, "decoration")) {
        g_autofree char *at = field_pointer(pointer, "decorate_first");
        error_invalid(error, at, "`decorate_first` needs a `decoration`, such as \"star\".");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

/* Scales the shape and brings its centroid to the origin. */
static void center(shape *self, double scale) {
    g_autoptr(outline) before = self->outline;
    vec2 origin = vec2_sub((vec2){0, 0}, vec2_scale(before->center, scale));
    transform by = transform_place(origin, (vec2){1, 0}, scale);
    self->outline = outline_new_moved(before, by);
    art_transform(&self->art, by, self->outline->bounds);
}

static shape *draw_centered(const json_t *canonical, const shape_context *context,
                            const char *pointer, gasket_error *error) {
    shape *self = sketch_draw(canonical, context, pointer, error);
    if (self) {
        center(self, 1 / outline_bounding_radius(self->outline, self->outline->center));
    }
    return self;
}

static bool decorate(shape *self, const json_t *canonical, const shape_context *context,
                     const char *pointer, gasket_error *error) {
    g_autofree char *at = field_pointer(pointer, "decoration");
    g_autoptr(shape) decoration = draw_centered(canonical, context, at, error);
    if (!decoration) {
        return false;
    }
    decoration_apply(self, decoration, field_number(canonical, "scale"));
    self->symmetry = (point_group){.order = 1};
    return true;
}

static outline *grown(const outline *from, double margin) {
    if (outline_is_disc(from)) {
        return outline_new_disc(from->center, from->radius + margin);
    }
    double slack = GAP_SLACK + GAP_SLACK_SHARE * margin;
    g_autoptr(multipolygon) filled = multipolygon_from_outline(from, slack);
    g_autoptr(multipolygon) wider = multipolygon_offset(filled, margin, slack);
    return multipolygon_to_outline(wider);
}

/* A shape's size is the diameter of the disc with its area. */
static bool add_gap(shape *self, double gap, gasket_error *error) {
    outline *wider = grown(self->outline, gap * 2 * sqrt(self->outline->area / MATHS_PI));
    if (!wider) {
        return error_invalid(error, "/gap", "The motif is too intricate to take this `gap`.");
    }
    outline_free(self->outline);
    self->outline = wider;
    center(self, 1);
    return true;
}

shape *shape_build(const json_t *motif, bool decorated, double gap, const shape_context *context,
                   const char *pointer, gasket_error *error) {
    g_autoptr(shape) self = draw_centered(motif, context, pointer, error);
    const json_t *decoration = decorated ? json_object_get(motif, "decoration") : NULL;
    if (!self || (decoration && !decorate(self, decoration, context, pointer, error)) ||
        (gap > 0 && !add_gap(self, gap, error))) {
        return NULL;
    }
    if (!art_has_drawing(&self->art)) {
        self->symmetry = symmetry_measure(self);
    }
    return g_steal_pointer(&self);
}

void shape_free(shape *self) {
    if (self) {
        outline_free(self->outline);
        art_clear(&self->art);
        g_free(self);
    }
}

void shape_pack(const shape *self, GString *out) {
    outline_pack(self->outline, out);
    art_pack(&self->art, out);
    pack_uint(out, self->symmetry.order);
    pack_uint(out, self->symmetry.mirrored);
    pack_double(out, self->symmetry.axis.x);
    pack_double(out, self->symmetry.axis.y);
}

shape *shape_unpack(unpacker *in) {
    g_autoptr(shape) self = g_new0(shape, 1);
    self->outline = outline_unpack(in);
    art_unpack(&self->art, in);
    self->symmetry.order = (unsigned)unpack_uint(in, UINT16_MAX);
    self->symmetry.mirrored = unpack_uint(in, 1);
    self->symmetry.axis.x = unpack_double(in);
    self->symmetry.axis.y = unpack_double(in);
    return in->failed ? NULL : g_steal_pointer(&self);
}
