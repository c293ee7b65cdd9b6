#include "shapes/art.h"

#include "drawing/drawing.h"

/* Stored numbers beyond this are damaged. */
#define LARGEST_NUMBER 1e12

art_layer *art_add(art *self, art_layer layer) {
    self->layers = g_renew(art_layer, self->layers, self->layer_count + 1);
    self->layers[self->layer_count] = layer;
    self->disc_radius = 0;
    return &self->layers[self->layer_count++];
}

void art_transform(art *self, transform by, box extent) {
    self->disc_radius *= transform_scale(by);
    self->bounds = BOX_EMPTY;
    for (size_t k = 0; k < self->layer_count; k++) {
        art_layer *layer = &self->layers[k];
        if (layer->path) {
            path_transform(layer->path, by);
        } else {
            layer->drawing_transform = transform_then(layer->drawing_transform, by);
        }
        box painted = layer->path ? path_bounds(layer->path) : extent;
        if (painted.min.x <= painted.max.x) {
            self->bounds = box_include(box_include(self->bounds, painted.min), painted.max);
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

static void pack_color(GString *out, rgba color) {
    pack_uint(out,
              (uint32_t)color.r << 24 | (uint32_t)color.g << 16 | (uint32_t)color.b << 8 | color.a);
}

static rgba unpack_color(unpacker *in) {
    uint64_t bits = unpack_uint(in, UINT32_MAX);
    return (rgba){(uint8_t)(bits >> 24), (uint8_t)(bits >> 16), (uint8_t)(bits >> 8),
                  (uint8_t)bits};
}

static void pack_numbers(GString *out, const double *numbers, size_t count) {
    for (size_t k = 0; k < count; k++) {
        pack_double(out, numbers[k]);
    }
}

static void unpack_numbers(unpacker *in, double *numbers, size_t count) {
    for (size_t k = 0; k < count; k++) {
        numbers[k] = unpack_double(in);
        unpack_require(in, fabs(numbers[k]) <= LARGEST_NUMBER);
    }
}

static void pack_layer(const art_layer *layer, GString *out) {
    pack_uint(out, layer->source);
    pack_color(out, layer->color);
    pack_uint(out, layer->pass);
    pack_uint(out, layer->only_when_empty);
    pack_uint(out, layer->drawing != NULL);
    if (layer->drawing) {
        transform t = layer->drawing_transform;
        pack_numbers(out, (double[]){t.a, t.b, t.c, t.d, t.e, t.f}, 6);
        drawing_pack(layer->drawing, out);
    } else {
        path_pack(layer->path, out);
    }
}

static art_layer unpack_layer(unpacker *in) {
    art_layer layer = {0};
    layer.source = (color_source)unpack_uint(in, COLOR_FIXED);
    layer.color = unpack_color(in);
    layer.pass = (paint_pass)unpack_uint(in, PASS_BODIES);
    layer.only_when_empty = unpack_uint(in, 1);
    if (unpack_uint(in, 1)) {
        double t[6];
        unpack_numbers(in, t, G_N_ELEMENTS(t));
        layer.drawing_transform = (transform){t[0], t[1], t[2], t[3], t[4], t[5]};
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
    box b = self->bounds;
    pack_numbers(out, (double[]){self->disc_radius, b.min.x, b.min.y, b.max.x, b.max.y}, 5);
    pack_uint(out, self->has_own_colors);
    pack_color(out, self->own_main);
    pack_color(out, self->own_accent);
}

void art_unpack(art *self, unpacker *in) {
    *self = (art){0};
    size_t count = unpack_count(in, 1);
    for (size_t k = 0; k < count && !in->failed; k++) {
        art_add(self, unpack_layer(in));
    }
    double n[5];
    unpack_numbers(in, n, G_N_ELEMENTS(n));
    unpack_require(in, count > 0 && n[0] >= 0 && n[1] <= n[3] && n[2] <= n[4]);
    self->disc_radius = n[0];
    self->bounds = (box){{n[1], n[2]}, {n[3], n[4]}};
    self->has_own_colors = unpack_uint(in, 1);
    self->own_main = unpack_color(in);
    self->own_accent = unpack_color(in);
}
