/* Finds the instances of each batch of motifs: the symmetries that bring it into the picture. If
 * the picture has too many repeats for that, it finds those that bring it into one block of
 * repeats, which the writer then uses as a pattern fill. */
#include "render/vector/display_list.h"

#include "drawing/curve.h"

/* A picture with more repeats than this uses a pattern fill, however few motifs each repeat has. */
enum { MAX_LISTED_REPEATS = 400 };

/* A motif that overlaps its own copies is painted in parts, by how many of those copies lie on top.
 * To hide the joins, each runs under the part above by this many pixels, and by this much more in
 * the shape's units, in which its radius is about 1. That second margin is for viewers that show
 * the picture much smaller than its stated size. */
#define VECTOR_UNDERLAP_PIXELS 1.5
#define VECTOR_UNDERLAP_IN_SHAPE 0.02

static void find_batch_instances(motif_batch *batch, const tiling *tiles, box area) {
    g_array_set_size(batch->instances, 0);
    for (size_t k = 0; k < batch->operation_count; k++) {
        /* The batch's bounds overlap the area when their top left corner lies in this box. */
        box bounds = batch->bounds[k];
        box visible_corners = {vec2_sub(area.min, box_size(bounds)), area.max};
        translation_iterator translations = tiling_translations(tiles, bounds.min, visible_corners);
        for (vec2 shift; translation_iterator_next(&translations, &shift);) {
            transform instance = transform_translate(tiles->operations[k], shift);
            g_array_append_val(batch->instances, instance);
        }
    }
}

/* Replaces the instances of every batch with those that cover `area`. */
static void cover_area(display_list *self, box area) {
    self->covered_area = area;
    self->copy_count = 0;
    for (guint k = 0; k < self->batches->len; k++) {
        motif_batch *batch = self->batches->pdata[k];
        find_batch_instances(batch, &self->scene->layout->tiling, area);
        self->copy_count += (uint64_t)batch->members->len * batch->instances->len;
    }
}

/* How many repeats, whole or cut, a length of a tiled picture shows. A length that is a whole
 * number of repeats but for rounding does not count one more. */
static double repeats_along(double length, double repeat_length) {
    return ceil(length / repeat_length - 1e-9);
}

static void find_instances(display_list *self, const viewport *port, uint64_t max_copies) {
    box in_pixels = {{0, 0}, {(double)port->width, (double)port->height}};
    box picture = box_transformed(in_pixels, transform_invert(port->view));
    vec2 size = box_size(picture);
    vec2 tile = self->scene->layout->tiling.size;
    vec2 block = {tile.x * (double)repeat_block_columns(port->repeat),
                  tile.y * (double)repeat_block_rows(port->repeat)};
    /* A pattern saves nothing unless the picture is larger than a block, by more than rounding. */
    if (!port->is_tiled || size.x * size.y <= 1.001 * block.x * block.y) {
        cover_area(self, picture);
        return;
    }
    double repeats = repeats_along(size.x, tile.x) * repeats_along(size.y, tile.y);
    if (repeats <= MAX_LISTED_REPEATS) {
        cover_area(self, picture);
        if (self->copy_count <= max_copies) {
            return;
        }
    }
    self->is_pattern = true;
    cover_area(self, (box){{0, 0}, block});
}

display_list *display_list_new(const scene *source, const viewport *port, uint64_t max_copies) {
    display_list *self = g_new(display_list, 1);
    *self = (display_list){
        .scene = source, .batches = batches_from_scene(source), .pixel_size = 1 / port->view.a};
    for (guint k = 0; k < self->batches->len; k++) {
        const motif_batch *batch = self->batches->pdata[k];
        self->member_count += batch->members->len;
    }
    find_instances(self, port, max_copies);
    return self;
}

void display_list_free(display_list *self) {
    if (self) {
        g_ptr_array_unref(self->batches);
        g_free(self);
    }
}

path *display_list_clip(const display_list *self, const paint_step *step, unsigned depth) {
    double underlap = VECTOR_UNDERLAP_IN_SHAPE +
                      VECTOR_UNDERLAP_PIXELS * self->pixel_size / step->placement->scale;
    return self_overlap_clip(step->overlap, depth, underlap);
}
