/* Writes an SVG 1.1 file from a display list. That groups the motifs in batches, and gives each
 * batch an instance for every symmetry that brings it into view:
 *
 *     <svg>
 *       <defs> the art of each shape: m1, m2... </defs>
 *       <rect/>                                          the background
 *       <g transform="from the tile to pixels">
 *         <defs><g id="b1"> a <use> or <circle> for each motif of a batch </g></defs>
 *         <use xlink:href="#b1"/> ...                    one for each instance of that batch
 *         ...
 *       </g>
 *     </svg>
 *
 * Viewers limit how many references they follow. There are two ways to stay within that. A picture
 * of many repeats of the tile puts the batches for just one or two of them in a <pattern>, which
 * fills a <rect>. And each motif may repeat its art inline, in place of referring to it. */
#include "render/vector/svg_write.h"

#include "drawing/curve.h"
#include "render/flat/flat_svg.h"
#include "render/text_buffer.h"
#include "render/vector/display_list.h"
#include "render/vector/precision.h"
#include "render/vector/svg_art.h"
#include "render/vector/svg_syntax.h"

/* librsvg, on which many viewers are built, refuses a document that follows more than 500,000
 * references or has more than a million elements. These leave a margin. */
enum { SVG_MAX_FOLLOWED_REFERENCES = 480000, SVG_MAX_WRITTEN_ELEMENTS = 960000 };

/* Art is written inline to get within those limits only if the file stays below this. */
enum { SVG_MAX_INLINED_BYTES = 128 << 20 };

typedef struct svg_document {
    text_buffer *buffer;
    const svg_art *art;
    const display_list *list;
    bool inlines_art;       /* every motif repeats its art, and none refers to it */
    size_t clip_count;      /* of the <clipPath>s so far: c1, c2... */
    size_t members_written; /* of the batches that are finished, for progress */
} svg_document;

static void append_disc(GString *out, const paint_step *step, vec2 center) {
    int decimals = motif_decimals(step->bounding_radius);
    g_string_append(out, "<circle");
    svg_number_attribute(out, "cx", center.x, decimals);
    svg_number_attribute(out, "cy", center.y, decimals);
    svg_number_attribute(out, "r", step->bounding_radius, decimals);
    svg_fill_attributes(out, step->colors.main);
    g_string_append(out, "/>\n");
}

/* Defines the next clip: the part of a motif that lies under `depth` of its own symmetric copies. A
 * motif that overlaps them is painted in such parts, the deepest first. */
static void define_clip(svg_document *self, const paint_step *step, unsigned depth) {
    GString *out = self->buffer->text;
    g_autoptr(path) clip = display_list_clip(self->list, step, depth);
    self->clip_count++;
    g_string_append(out, "<clipPath");
    svg_id_attribute(out, 'c', self->clip_count);
    g_string_append_c(out, '>');
    svg_start_path(out, clip);
    g_string_append(out, "/></clipPath>");
}

static void append_motif(svg_document *self, const paint_step *step, transform to_parent,
                         unsigned depth) {
    GString *out = self->buffer->text;
    if (step->overlap) {
        define_clip(self, step, depth);
    }
    /* A <use> passes on two colours, as `fill` and `color`, but not their two opacities. */
    bool is_inline = self->inlines_art || paint_step_is_translucent(step);
    if (is_inline) {
        g_string_append(out, "<g");
    } else {
        svg_art_start_use(self->art, step, out);
    }
    svg_transform_attribute(out, to_parent, motif_decimals(step->placement->scale));
    if (step->overlap) {
        /* Isolation makes a viewer clip the layers as a whole. If it clipped each on its own, the
         * lower ones would show along the anti-aliased edge of the clip. */
        g_string_append_printf(out, " clip-path=\"url(#c%zu)\" style=\"isolation:isolate\"",
                               self->clip_count);
    }
    if (is_inline) {
        g_string_append_c(out, '>');
        svg_art_append_inline(self->art, step, out);
        g_string_append(out, "</g>\n");
    } else {
        g_string_append(out, "/>\n");
    }
}

/* Writes each member (one copy of a motif) of a batch, with the transform `instance` applied to
 * it. */
static bool write_members(svg_document *self, const motif_batch *batch, transform instance,
                          gasket_error *error) {
    for (guint k = 0; k < batch->members->len; k++) {
        paint_step step;
        batch_member member = g_array_index(batch->members, batch_member, k);
        transform to_parent =
            transform_then(batch_member_resolve(self->list->scene, member, &step), instance);
        if (step.layer_set->disc_radius > 0) {
            append_disc(self->buffer->text, &step, transform_origin(to_parent));
        } else {
            append_motif(self, &step, to_parent, batch->depth);
        }
        double progress = (double)(self->members_written + k) / (double)self->list->member_count;
        if (!text_buffer_flush_if_full(self->buffer, progress, error)) {
            return false;
        }
    }
    return true;
}

/* Defines a batch as the group b`number`, and refers to that for each instance. */
static bool write_shared_batch(svg_document *self, const motif_batch *batch, size_t number,
                               gasket_error *error) {
    GString *out = self->buffer->text;
    g_string_append(out, "<defs><g");
    svg_id_attribute(out, 'b', number);
    g_string_append(out, ">\n");
    if (!write_members(self, batch, TRANSFORM_IDENTITY, error)) {
        return false;
    }
    g_string_append(out, "</g></defs>\n");
    for (guint k = 0; k < batch->instances->len; k++) {
        svg_start_use(out, 'b', number);
        svg_transform_attribute(out, g_array_index(batch->instances, transform, k),
                                INSTANCE_DECIMALS);
        g_string_append(out, "/>\n");
    }
    return true;
}

static bool write_batch(svg_document *self, const motif_batch *batch, size_t number,
                        gasket_error *error) {
    /* A reference is about as long as a motif, so it pays only for several, shown several times. */
    if (batch->members->len > 1 && batch->instances->len > 1) {
        return write_shared_batch(self, batch, number, error);
    }
    for (guint k = 0; k < batch->instances->len; k++) {
        if (!write_members(self, batch, g_array_index(batch->instances, transform, k), error)) {
            return false;
        }
    }
    return true;
}

static bool write_batches(svg_document *self, gasket_error *error) {
    for (guint k = 0; k < self->list->batches->len; k++) {
        const motif_batch *batch = self->list->batches->pdata[k];
        if (!write_batch(self, batch, k + 1, error)) {
            return false;
        }
        self->members_written += batch->members->len;
    }
    return true;
}

/* Writes the batches as a pattern, and fills `area`, in the tile's coordinates, with it. */
static bool write_pattern(svg_document *self, box area, gasket_error *error) {
    GString *out = self->buffer->text;
    g_string_append(out, "<pattern id=\"p\" patternUnits=\"userSpaceOnUse\"");
    svg_box_attributes(out, self->list->covered_area, INSTANCE_DECIMALS);
    g_string_append(out, ">\n");
    if (!write_batches(self, error)) {
        return false;
    }
    g_string_append(out, "</pattern>\n<rect");
    svg_box_attributes(out, area, INSTANCE_DECIMALS);
    g_string_append(out, " fill=\"url(#p)\"/>\n");
    return true;
}

static bool is_whole_number(double value) {
    return fabs(value - round(value)) < 1e-6;
}

/* Appends the root's `width` or `height`. A physical length is in millimetres if it seems to have
 * been given in metric units: it is round to a tenth of a millimetre, but not to a thousandth of an
 * inch. `inches` is 0 for a picture with no physical size. */
static void append_side_attribute(GString *out, const char *name, int64_t pixel_count,
                                  double inches) {
    double millimetres = inches * 25.4;
    double length = inches;
    const char *unit = "in";
    if (inches == 0) {
        length = (double)pixel_count;
        unit = "";
    } else if (is_whole_number(millimetres * 10) && !is_whole_number(inches * 1000)) {
        length = millimetres;
        unit = "mm";
    }
    g_string_append_printf(out, " %s=\"", name);
    append_number(out, length, 6);
    g_string_append_printf(out, "%s\"", unit);
}

static void append_root_tag(GString *out, const viewport *port) {
    g_string_append(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                         "xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    append_side_attribute(out, "width", port->width, port->inches.x);
    append_side_attribute(out, "height", port->height, port->inches.y);
    vec2 corner = vec2_sub(port->trim.min, port->bleed);
    vec2 size = viewport_exact_size(port);
    g_string_append(out, " viewBox=\"");
    append_numbers(out, (double[]){corner.x, corner.y, size.x, size.y}, 4, INSTANCE_DECIMALS);
    g_string_append_c(out, '"');
    if (port->is_tiled) {
        /* It stretches to fill whatever box a web page gives it, as a bitmap would. Keeping its
         * proportions could leave a sliver empty, which would show as a seam when it is tiled. */
        g_string_append(out, " preserveAspectRatio=\"none\"");
    }
    g_string_append(out, ">\n");
}

/* The area, in pixels, that the background and a pattern fill. It runs well past the picture's
 * edges, so that its own anti-aliased edges cannot show even when the picture is shown small. */
static box fill_area(const viewport *port) {
    vec2 size = {(double)port->width, (double)port->height};
    return box_grow((box){{0, 0}, size}, ceil(maths_max(size.x, size.y) / 16));
}

/* Writes everything after the definitions of the art. */
static bool write_body(svg_document *self, const viewport *port, gasket_error *error) {
    GString *out = self->buffer->text;
    rgba background = self->list->scene->background;
    if (background.a > 0) {
        g_string_append(out, "<rect");
        svg_box_attributes(out, fill_area(port), 0);
        svg_fill_attributes(out, background);
        g_string_append(out, "/>\n");
    }
    g_string_append(out, "<g");
    svg_transform_attribute(out, port->view, view_decimals(port->view));
    g_string_append(out, ">\n");
    if (self->list->is_pattern) {
        box area = box_transformed(fill_area(port), transform_invert(port->view));
        if (!write_pattern(self, area, error)) {
            return false;
        }
    } else if (!write_batches(self, error)) {
        return false;
    }
    g_string_append(out, "</g>\n</svg>\n");
    return text_buffer_flush(self->buffer, error);
}

/* Writing its art inline saves each motif one reference. That is done only if the file has too many
 * references without it, and is within every limit with it. `cost` is the most for one motif.
 * `copy_count` motifs are painted, but only the batches' `member_count` are written out. */
static bool should_inline_art(const display_list *list, svg_art_cost cost) {
    return list->copy_count * (cost.references + 1) > SVG_MAX_FOLLOWED_REFERENCES &&
           list->copy_count * cost.references <= SVG_MAX_FOLLOWED_REFERENCES &&
           list->member_count * cost.elements <= SVG_MAX_WRITTEN_ELEMENTS &&
           list->member_count * cost.bytes <= SVG_MAX_INLINED_BYTES;
}

/* In CSS pixels, and at least 1. */
static double shorter_side(const viewport *port) {
    if (port->dpi > 0) {
        return maths_max(floor(maths_min(port->inches.x, port->inches.y) * SCREEN_DPI), 1);
    }
    return (double)MIN(port->width, port->height);
}

bool svg_write(const writer_input *input, gasket_error *error) {
    if (input->picture->flatten || input->picture->cut) {
        return flat_svg_write(input, error);
    }
    g_auto(text_buffer) buffer = text_buffer_make(input->sink, input->monitor);
    append_root_tag(buffer.text, input->viewport);
    g_auto(svg_art) defined_art = {0};
    svg_art_define(&defined_art, input->scene, shorter_side(input->viewport), buffer.text);

    /* A painted motif takes one reference to reach its art, and then those within the art. */
    uint64_t max_copies = SVG_MAX_FOLLOWED_REFERENCES / (defined_art.cost.references + 1);
    g_autoptr(display_list) list = display_list_new(input->scene, input->viewport, max_copies);
    svg_document self = {
        .buffer = &buffer,
        .art = &defined_art,
        .list = list,
        .inlines_art = should_inline_art(list, defined_art.cost),
    };
    return write_body(&self, input->viewport, error);
}
