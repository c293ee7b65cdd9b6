/* Builds, transforms and stores a shape's layers. The stored form has the members of `art` and of
 * each layer in the order in which the pack functions below write them, and must not change, since
 * stored layouts hold it. unpack_uint's second argument is the largest valid value, and
 * unpack_count's the fewest bytes that an item takes. */
#include "shapes/art.h"

#include "drawing/value_pack.h"

art_layer *art_add(art *self, art_layer layer) {
    self->layers = g_renew(art_layer, self->layers, self->layer_count + 1);
    self->layers[self->layer_count] = layer;
    self->disc_radius = 0; /* with a new layer on top, the art is not a plain disc */
    return &self->layers[self->layer_count++];
}

void art_transform(art *self, transform t, box drawing_bounds) {
    self->disc_radius *= transform_scale(t);
    self->bounds = BOX_EMPTY;
    for (size_t k = 0; k < self->layer_count; k++) {
        art_layer *layer = &self->layers[k];
        if (layer->path) {
            path_transform(layer->path, t);
        } else {
            layer->drawing_transform = transform_then(layer->drawing_transform, t);
        }
        box painted = layer->path ? path_bounds(layer->path) : drawing_bounds;
        bool is_empty = painted.min.x > painted.max.x;
        if (!is_empty) {
            self->bounds = box_union(self->bounds, painted);
        }
    }
}

bool art_has_drawing(const art *self) {
    for (size_t k = 0; k < self->layer_count; k++) {
        if (self->layers[k].drawing) {
            return true;
        }
    }
    return false;
}

void art_clear(art *self) {
    for (size_t k = 0; k < self->layer_count; k++) {
        path_free(self->layers[k].path);
        g_clear_pointer(&self->layers[k].drawing, drawing_unref);
    }
    g_free(self->layers);
    *self = (art){0};
}

/* Art stores a colour as the number 0xRRGGBBAA. Drawings store the channels in another order, so
 * their functions will not do. */
static void pack_rgba(GString *out, rgba color) {
    pack_uint(out,
              (uint32_t)color.r << 24 | (uint32_t)color.g << 16 | (uint32_t)color.b << 8 | color.a);
}

static rgba unpack_rgba(unpacker *in) {
    uint64_t bits = unpack_uint(in, UINT32_MAX);
    return (rgba){(uint8_t)(bits >> 24), (uint8_t)(bits >> 16), (uint8_t)(bits >> 8),
                  (uint8_t)bits};
}

static void pack_layer(const art_layer *layer, GString *out) {
    pack_uint(out, layer->source);
    pack_rgba(out, layer->color);
    pack_uint(out, layer->pass);
    pack_uint(out, layer->only_when_empty);
    pack_uint(out, layer->drawing != NULL);
    if (layer->drawing) {
        transform_pack(layer->drawing_transform, out);
        drawing_pack(layer->drawing, out);
    } else {
        path_pack(layer->path, out);
    }
}

static art_layer unpack_layer(unpacker *in) {
    art_layer layer = {0};
    layer.source = (color_source)unpack_uint(in, COLOR_FIXED);
    layer.color = unpack_rgba(in);
    layer.pass = (paint_pass)unpack_uint(in, PASS_BODIES);
    layer.only_when_empty = unpack_uint(in, 1);
    bool has_drawing = unpack_uint(in, 1);
    if (has_drawing) {
        layer.drawing_transform = transform_unpack(in);
        unpack_require(in, transform_determinant(layer.drawing_transform) != 0);
        layer.drawing = drawing_unpack(in);
    } else {
        layer.path = path_unpack(in);
    }
    unpack_require(in, layer.path || layer.drawing);
    return layer;
}

void art_pack(const art *self, GString *out) {
    pack_uint(out, self->layer_count);
    for (size_t k = 0; k < self->layer_count; k++) {
        pack_layer(&self->layers[k], out);
    }
    pack_double(out, self->disc_radius);
    vec2_pack(self->bounds.min, out);
    vec2_pack(self->bounds.max, out);
    pack_uint(out, self->has_own_colors);
    pack_rgba(out, self->own_main);
    pack_rgba(out, self->own_accent);
}

void art_unpack(art *self, unpacker *in) {
    *self = (art){0};
    size_t count = unpack_count(in, 1);
    for (size_t k = 0; k < count; k++) {
        art_add(self, unpack_layer(in));
        if (in->failed) {
            return;
        }
    }
    self->disc_radius = unpack_double(in);
    unpack_require(in, self->disc_radius >= 0 && self->disc_radius <= DRAWING_MAX_NUMBER);
    self->bounds.min = point_unpack(in);
    self->bounds.max = point_unpack(in);
    vec2 size = box_size(self->bounds);
    unpack_require(in, count > 0 && size.x >= 0 && size.y >= 0);
    self->has_own_colors = unpack_uint(in, 1);
    self->own_main = unpack_rgba(in);
    self->own_accent = unpack_rgba(in);
}
