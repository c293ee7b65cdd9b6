/* Writes a tinted drawing as a form that takes its tint from where it is painted, as in an SVG. One
 * form therefore serves every tint, with no blend mode.
 *
 * cairo gives every mark a colour, so this file writes the fills, strokes and groups itself. What
 * does not depend on the tint and is harder to write is still left to cairo: masks, and the
 * gradients and bitmaps of the shading (see mark_tint.c).
 *
 * In content, `q` and `Q` save and restore the graphics state, `gs` sets a named one, `g` and `G`
 * set a grey to fill and stroke with, `f` fills, `S` strokes and `W n` clips. */
#include "render/vector/pdf_tinted_drawing.h"

#include "drawing/curve.h"
#include "drawing/mark_tint.h"
#include "render/text_append.h"
#include "render/vector/pdf_drawing.h"
#include "render/vector/pdf_syntax.h"

/* A drawing is about 2,000 units across. */
enum { TINTED_POINT_DECIMALS = 2, TINTED_STYLE_DECIMALS = 6 };

/* A form that is being written. It stays in memory until the forms that it paints are written. */
typedef struct pdf_form_builder {
    pdf_file *file;
    box bounds; /* of the whole drawing */
    GString *content;
    GString *form_entries; /* for its resources: the forms that it paints */
    GString *mask_entries; /* likewise: a graphics state for each mask */
    bool uses_alpha[256];
} pdf_form_builder;

static pdf_form_builder form_builder_make(pdf_file *file, box bounds) {
    return (pdf_form_builder){
        .file = file,
        .bounds = bounds,
        .content = g_string_new(NULL),
        .form_entries = g_string_new(NULL),
        .mask_entries = g_string_new(NULL),
    };
}

static void form_builder_clear(pdf_form_builder *self) {
    g_string_free(self->content, TRUE);
    g_string_free(self->form_entries, TRUE);
    g_string_free(self->mask_entries, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(pdf_form_builder, form_builder_clear)

/* Writes the form, and returns its number. `group_entry` is its /Group entry, or "". */
static unsigned form_builder_finish(const pdf_form_builder *self, const char *group_entry) {
    g_autoptr(GString) entries = pdf_form_entries(self->bounds);
    g_string_append_printf(entries, "%s/Resources<</XObject<<%s>>/ExtGState<<%s", group_entry,
                           self->form_entries->str, self->mask_entries->str);
    for (unsigned alpha = 0; alpha < G_N_ELEMENTS(self->uses_alpha); alpha++) {
        if (self->uses_alpha[alpha]) {
            g_string_append_printf(entries, "/A%u<</ca ", alpha);
            append_number(entries, alpha / 255.0, PDF_COLOR_DECIMALS);
            g_string_append(entries, "/CA ");
            append_number(entries, alpha / 255.0, PDF_COLOR_DECIMALS);
            g_string_append(entries, ">>");
        }
    }
    g_string_append(entries, ">>>>");
    unsigned form = pdf_file_reserve(self->file);
    g_string_append(pdf_file_open_stream(self->file, form, entries->str), self->content->str);
    pdf_file_close_stream(self->file);
    return form;
}

static void use_form(pdf_form_builder *self, unsigned form) {
    g_string_append_printf(self->form_entries, "/X%u %u 0 R", form, form);
    pdf_paint_form(self->content, form);
}

/* Writes a transparency group that only paints `form`, and returns its number. */
static unsigned define_group_of_form(pdf_file *file, unsigned form, box bounds) {
    g_auto(pdf_form_builder) builder = form_builder_make(file, bounds);
    use_form(&builder, form);
    return form_builder_finish(&builder, PDF_ISOLATED_GROUP);
}

static void use_alpha(pdf_form_builder *self, uint8_t alpha) {
    if (alpha < 0xff) {
        self->uses_alpha[alpha] = true;
        g_string_append_printf(self->content, "/A%u gs ", alpha);
    }
}

static void append_curve(GString *out, const GArray *curve, transform by) {
    /* Indexed by cairo_path_data_type_t: move, line, curve and close. */
    static const char *const OPERATORS[] = {"m\n", "l\n", "c\n", "h\n"};
    curve_step step;
    for (guint cursor = 0; curve_next(curve, &cursor, &step);) {
        for (int k = 0; k < step.point_count; k++) {
            append_point(out, transform_point(by, step.points[k]), TINTED_POINT_DECIMALS);
            g_string_append_c(out, ' ');
        }
        g_string_append(out, OPERATORS[step.type]);
    }
}

/* An elliptical pen needs its `distortion` as the transform, so the points get the inverse. PDF
 * numbers its caps (J) and joins (j) as cairo does. */
static void append_stroke(GString *out, const mark *stroke) {
    const pen *style = &stroke->pen;
    append_matrix(out, style->distortion, TINTED_STYLE_DECIMALS);
    g_string_append_printf(out, " cm %u J %u j ", style->cap, style->join);
    append_number(out, style->width, TINTED_STYLE_DECIMALS);
    g_string_append(out, " w ");
    append_number(out, maths_max(style->miter_limit, 1), TINTED_STYLE_DECIMALS);
    g_string_append(out, " M ");
    if (style->dashes) {
        g_string_append_c(out, '[');
        append_numbers(out, (void *)style->dashes->data, style->dashes->len, TINTED_STYLE_DECIMALS);
        g_string_append_c(out, ']');
        append_number(out, style->dash_offset, TINTED_STYLE_DECIMALS);
        g_string_append(out, " d ");
    }
    append_curve(out, stroke->curve, transform_invert(style->distortion));
    g_string_append(out, "S ");
}

/* A fill or a stroke of one colour: the tint, or the white or black of the shading. */
static void append_plain_leaf(pdf_form_builder *self, const mark *leaf) {
    GString *out = self->content;
    if (leaf->brush.color.a == 0) {
        return;
    }
    g_string_append(out, "q ");
    use_alpha(self, leaf->brush.color.a);
    if (leaf->brush.kind == BRUSH_SOLID) {
        append_number(out, leaf->brush.color.r / 255.0, PDF_COLOR_DECIMALS);
        g_string_append(out, leaf->kind == MARK_STROKE ? " G " : " g ");
    }
    if (leaf->kind == MARK_STROKE) {
        append_stroke(out, leaf);
    } else {
        append_curve(out, leaf->curve, TRANSFORM_IDENTITY);
        g_string_append(out, leaf->even_odd ? "f* " : "f ");
    }
    g_string_append(out, "Q\n");
}

/* Where the mark may paint, within the drawing. */
static box visible_bounds(const pdf_form_builder *self, const mark *root) {
    return box_intersection(mark_bounds(root), self->bounds);
}

/* Like the other functions here that return a bool, this returns false if cairo fails. */
static bool append_tree(pdf_form_builder *self, const mark *root);

static bool append_children(pdf_form_builder *self, const mark *group) {
    for (guint i = 0; i < group->children->len; i++) {
        if (!append_tree(self, mark_child(group, i))) {
            return false;
        }
    }
    return true;
}

typedef bool append_function(pdf_form_builder *self, const mark *group);

/* Paints what `append` writes as a transparency group, to which a mask or an opacity applies as a
 * whole. */
static bool append_as_one(pdf_form_builder *self, const mark *group, append_function *append) {
    g_auto(pdf_form_builder) inner = form_builder_make(self->file, visible_bounds(self, group));
    if (!append(&inner, group)) {
        return false;
    }
    use_form(self, form_builder_finish(&inner, PDF_ISOLATED_GROUP));
    return true;
}

/* Returns the number of a form for a soft mask, or 0 if cairo fails. cairo's own form cannot serve,
 * since it has a /Matrix. Poppler's cairo backend, which Evince uses, ignores that in a mask. */
static unsigned define_mask(pdf_file *file, const mark *mask, box bounds) {
    unsigned marks = pdf_define_marks(file, mask, bounds);
    return marks ? define_group_of_form(file, marks, bounds) : 0;
}

/* It leaves the mask set. */
static bool append_masked_children(pdf_form_builder *self, const mark *group) {
    if (!group->mask) {
        return append_children(self, group);
    }
    unsigned mask = define_mask(self->file, group->mask, visible_bounds(self, group));
    if (!mask) {
        return false;
    }
    g_string_append_printf(self->mask_entries, "/M%u<</SMask<</S/Alpha/G %u 0 R>>>>", mask, mask);
    g_string_append_printf(self->content, "/M%u gs ", mask);
    return append_as_one(self, group, append_children);
}

static bool append_group(pdf_form_builder *self, const mark *group) {
    g_string_append(self->content, "q ");
    if (group->curve) {
        append_curve(self->content, group->curve, TRANSFORM_IDENTITY);
        g_string_append(self->content, group->even_odd ? "W* n " : "W n ");
    }
    /* An opacity and a mask are never set together, since MuPDF would fade the mask as well. */
    use_alpha(self, group->opacity);
    bool is_written = group->opacity < 0xff ? append_as_one(self, group, append_masked_children)
                                            : append_masked_children(self, group);
    g_string_append(self->content, "Q\n");
    return is_written;
}

static bool append_tree(pdf_form_builder *self, const mark *root) {
    if (mark_is_plain_group(root)) {
        return append_children(self, root);
    }
    box bounds = visible_bounds(self, root);
    if (box_is_empty(bounds)) {
        return true;
    }
    if (root->kind == MARK_GROUP) {
        return append_group(self, root);
    }
    if (root->kind != MARK_BITMAP && !root->brush.stops) {
        append_plain_leaf(self, root);
        return true;
    }
    unsigned form = pdf_define_marks(self->file, root, bounds);
    if (!form) {
        return false;
    }
    use_form(self, form);
    return true;
}

unsigned pdf_define_tinted_drawing(pdf_file *file, const drawing *source) {
    g_autoptr(mark) tinted = mark_tint(source->marks, source->tone);
    g_auto(pdf_form_builder) builder = form_builder_make(file, source->bounds);
    return append_tree(&builder, tinted) ? form_builder_finish(&builder, "") : 0;
}

unsigned pdf_define_fading_drawing(pdf_file *file, const drawing *source, unsigned tinted_form) {
    return define_group_of_form(file, tinted_form, source->bounds);
}
