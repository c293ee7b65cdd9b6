/* The toolkit with which the files of builtin/ build their shapes.
 *
 * A build function gives the builder's shape an outline, and paints layers on it from the bottom
 * up. It may work at any scale and about any origin, with y running down, since the shape is
 * centred and scaled afterwards. For example:
 *
 *     void build_badge(shape_builder *builder) {
 *         builder_fill_disc(builder);
 *         builder_paint(builder, builtin_path("M0-.5 L.5 .3 H-.5"), LAYER_ACCENT);
 *     }
 */
#ifndef SHAPES_SHAPE_BUILDER_H
#define SHAPES_SHAPE_BUILDER_H

#include "shapes/shape.h"

typedef struct shape_builder {
    shape *shape;             /* starts empty */
    const json_t *parameters; /* canonical */
    const shape_context *context;
    const char *pointer; /* the JSON pointer of `parameters` in the spec, for errors */
    gasket_error *error;
    bool is_text; /* the outline then follows curves more closely */
} shape_builder;

/* Builds one kind of shape. To fail, it sets the builder's error and leaves the outline NULL. */
typedef void shape_build_function(shape_builder *builder);

/* Checks canonical parameters for what their table of fields cannot express. It runs while a spec
 * is read, so it must be quick. Returns false with an error. */
typedef bool shape_check_function(const json_t *parameters, const char *pointer,
                                  gasket_error *error);

/* What a layer is painted with: one of the motif's two colours, or a fixed one. */
typedef struct layer_color {
    color_source source;
    rgba fixed; /* for COLOR_FIXED */
} layer_color;

/* `hex` is 0xRRGGBB, and `alpha` runs from 0 to 255. Translucent white or black, laid over a
 * motif's colour, gives a tint or a shade of it. */
#define LAYER_MAIN ((layer_color){.source = COLOR_MAIN})
#define LAYER_ACCENT ((layer_color){.source = COLOR_ACCENT})
#define LAYER_OPAQUE(hex) layer_color_fixed(hex, 0xff)
#define LAYER_TINT(alpha) layer_color_fixed(0xffffff, alpha)
#define LAYER_SHADE(alpha) layer_color_fixed(0x000000, alpha)

layer_color layer_color_fixed(uint32_t hex, uint8_t alpha);

/* Adds a layer on top, which then owns `area`. The returned pointer is valid until the next layer
 * is added. */
art_layer *builder_paint(shape_builder *builder, path *area, layer_color color);

/* Sets the outline to what the path `silhouette` fills: exactly if it has only lines, and otherwise
 * to a polygon just outside its curves. Sets the error instead if it fills nothing. */
void builder_set_outline(shape_builder *builder, const path *silhouette);

/* Each of these sets the outline, and paints all of it in the motif's main colour. The shape then
 * owns `silhouette`. A polygon must not cross itself. The disc has radius 1, about the origin. */
void builder_fill_path(shape_builder *builder, path *silhouette);
void builder_fill_polygon(shape_builder *builder, const vec2 *vertices, size_t count);
void builder_fill_disc(shape_builder *builder);

/* Sets the colours, as 0xRRGGBB, that the shape has unless the spec has a `color`. */
void builder_set_own_colors(shape_builder *builder, uint32_t main_hex, uint32_t accent_hex);

/* Parses SVG path data that is written in the source, and so must be valid. The caller frees the
 * path, or passes it to a function that takes ownership. */
path *builtin_path(const char *data);

/* Appends to `half` its mirror image in the line x = 0. Returns `half`, for use as an argument. */
path *with_mirror_image(path *half);

/* The point at `radius` from the origin, `turns` clockwise from straight up. */
vec2 polar_point(double radius, double turns);

#endif
