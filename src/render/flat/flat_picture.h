/* A flat picture has no references, patterns or clips, which the programs of cutters and plotters
 * drop. It is layers, each of one colour, in which every copy of a figure is written out in full
 * and cropped to the page. flatten.h makes one that looks like the picture, and cut.h one of the
 * motifs' outlines.
 *
 * The page is in millimetres from its top left corner, with y down. */
#ifndef RENDER_FLAT_FLAT_PICTURE_H
#define RENDER_FLAT_FLAT_PICTURE_H

#include "render/flat/figure.h"
#include "render/text_buffer.h"
#include "render/writer_input.h"

/* A figure, in all the symmetric copies of a motif. */
typedef struct flat_item {
    const placement *motif;
    const figure_level *figure;
    bool is_welded; /* its copies go through weld_areas */
} flat_item;

typedef struct flat_layer {
    rgba color;
    int ink;       /* counted from 1, as `separation` does; or 0 */
    GArray *items; /* of flat_item */
} flat_layer;

typedef struct flat_picture {
    const scene *scene;
    const ink_set *inks; /* that the layers are numbered by; or NULL */
    vec2 size;
    box window;         /* what is kept of the page */
    transform view;     /* from the tile to the page; a writer may turn it upside down */
    double least_web;   /* cropping leaves no two pieces of a polygon closer than this */
    double least_width; /* nor any piece that is narrower than this */
    GPtrArray *layers;  /* of flat_layer, from the bottom up */
    GPtrArray *figures; /* all that the items show */
    double point_count; /* an estimate of how many will be written */
    double points_written;
    double cost; /* the same, with more for those that must be welded */
} flat_picture;

/* An empty picture of the input's viewport. The input must outlive it. */
flat_picture *flat_picture_new(const writer_input *input);
void flat_picture_free(flat_picture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(flat_picture, flat_picture_free)

/* The number of the ink that has this colour, from 1; or 0. */
int flat_picture_find_ink(const flat_picture *self, rgba color);

/* A new layer on top, or a new figure as figure_new makes it. The picture owns both. */
flat_layer *flat_picture_add_layer(flat_picture *self, rgba color);
figure *flat_picture_add_figure(flat_picture *self, multipolygon *area, figure_options options);

/* Adds a motif's figure to a layer. Fails if the picture would be too large to write. */
bool flat_picture_add(flat_picture *self, flat_layer *layer, const placement *motif, figure *shown,
                      bool is_welded, gasket_error *error);

/* What a writer is given for one copy of a figure. */
typedef struct flat_shape {
    const path *path;
    const GArray *circles; /* of circle: the same shape, if it is made of them; or NULL */
    transform to_page;     /* a similarity, if there are circles */
    rgba color;
} flat_shape;

typedef void flat_shape_writer(GString *out, const flat_shape *shape);

/* Has `append` add each shape of a layer to the buffer, and flushes that when it is full. */
bool flat_picture_write_layer(flat_picture *self, const flat_layer *layer,
                              flat_shape_writer *append, text_buffer *out, gasket_error *error);

#endif
