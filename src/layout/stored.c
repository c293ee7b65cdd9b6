/* The stored form of a layout. Every release must read every version that was ever written.
 *
 * Version 1, in base/pack.h's encoding: the magic text, the version, the spec, the tile's size,
 * trials and restarts, the warnings, the shapes, then each region's outline, c, N and placements.
 * A placement is a tag, its position and, if the tag says it changed, its facing: 17 or 33 bytes.
 * Its scale follows from the area rule. */
#include "base/sink.h"
#include "layout/layout.h"

#include <string.h>

#define MAGIC "gasket layout"
enum { VERSION = 1, FLUSH_BYTES = 1 << 20, SMALLEST_PLACEMENT = 17 };

/* A tag is a number in mixed radix: whether the facing follows, the site, whether the site is on a
 * mirror, and the shape. */
enum { SITES = 7, TAGS_PER_SHAPE = 2 * SITES * 2 };

/* Stored values beyond these are damaged. */
#define LARGEST_SIZE 1e9

static void pack_vec2(GString *out, vec2 value) {
    pack_double(out, value.x);
    pack_double(out, value.y);
}

static vec2 unpack_vec2(unpacker *in) {
    double x = unpack_double(in);
    double y = unpack_double(in);
    return (vec2){x, y};
}

static void pack_placement(GString *out, const placement *motif, vec2 *rotation) {
    bool turns = motif->rotation.x != rotation->x || motif->rotation.y != rotation->y;
    bool on_mirror = motif->stabilizer_order == 2 * motif->site_order;
    pack_uint(out,
              turns + 2 * (motif->site_order + SITES * (on_mirror + 2 * (uint64_t)motif->shape)));
    pack_vec2(out, motif->position);
    if (turns) {
        *rotation = motif->rotation;
        pack_vec2(out, *rotation);
    }
}

static bool flush(GString *out, gasket_sink sink, gasket_error *error) {
    bool written = sink_write(sink, out->str, out->len, error);
    g_string_truncate(out, 0);
    return written;
}

static void pack_head(const gasket_layout *layout, GString *out) {
    pack_text(out, MAGIC);
    pack_uint(out, VERSION);
    pack_text(out, gasket_spec_json(layout->spec));
    pack_vec2(out, layout->tiling.size);
    pack_double(out, layout->result.trials);
    pack_uint(out, layout->result.restarts);
    pack_uint(out, layout->warnings->len);
    for (guint k = 0; k < layout->warnings->len; k++) {
        pack_text(out, layout->warnings->pdata[k]);
    }
    pack_uint(out, layout->shape_count);
    for (size_t k = 0; k < layout->shape_count; k++) {
        shape_pack(layout->shapes[k], out);
    }
    pack_uint(out, layout->placement_count);
    pack_uint(out, layout->region_count);
}

bool gasket_layout_save(const gasket_layout *layout, gasket_sink sink, gasket_error *error) {
    g_autoptr(GString) out = g_string_new(NULL);
    pack_head(layout, out);
    for (size_t r = 0; r < layout->region_count; r++) {
        const layout_region *region = &layout->regions[r];
        outline_pack(region->outline, out);
        pack_double(out, region->rule.c);
        pack_double(out, region->rule.n);
        pack_uint(out, region->count);
        vec2 rotation = {1, 0};
        for (size_t k = region->first; k < region->first + region->count; k++) {
            pack_placement(out, &layout->placements[k], &rotation);
            if (out->len >= FLUSH_BYTES && !flush(out, sink, error)) {
                return false;
            }
        }
    }
    return flush(out, sink, error);
}

static bool is_near_tile(const gasket_layout *self, vec2 point) {
    vec2 size = self->tiling.size;
    return box_overlaps(box_grow((box){{0, 0}, size}, size.x + size.y), (box){point, point});
}

/* Drawing a motif takes work for each tile that it crosses, and the search places none that cross
 * many. */
static bool is_of_sane_size(const gasket_layout *self, const placement *motif) {
    const shape *built = self->shapes[motif->shape];
    box extent = box_include(box_include(built->outline->bounds, built->art.bounds.min),
                             built->art.bounds.max);
    extent = box_include(extent, (vec2){0, 0});
    double span =
        maths_max(vec2_length(box_size(extent)), 2 * built->art.disc_radius) * motif->scale;
    vec2 size = self->tiling.size;
    return motif->scale > 0 && span < (tiling_repeats(&self->tiling) ? 16 * sqrt(size.x * size.y)
                                                                     : 4 * vec2_length(size));
}

static placement unpack_placement(unpacker *in, const gasket_layout *self, double area,
                                  vec2 *rotation) {
    uint64_t tag = unpack_uint(in, self->shape_count * TAGS_PER_SHAPE - 1);
    placement motif = {.shape = (uint16_t)(tag / TAGS_PER_SHAPE),
                       .site_order = (uint8_t)(tag / 2 % SITES)};
    motif.stabilizer_order = (uint8_t)MAX(1, motif.site_order * (1 + tag / 2 / SITES % 2));
    motif.position = unpack_vec2(in);
    if (tag % 2) {
        *rotation = unpack_vec2(in);
    }
    motif.rotation = *rotation;
    motif.scale = placement_scale(self->shapes[motif.shape]->outline, area, motif.stabilizer_order);
    unpack_require(in, is_near_tile(self, motif.position) && is_of_sane_size(self, &motif) &&
                           fabs(vec2_dot(*rotation, *rotation) - 1) < 1e-6);
    return motif;
}

static void unpack_region(unpacker *in, gasket_layout *self, layout_region *region, size_t room) {
    region->outline = outline_unpack(in);
    double c = unpack_double(in);
    double n = unpack_double(in);
    region->first = self->placement_count;
    region->count = (size_t)unpack_uint(in, room);
    if (!unpack_require(in, region->outline && c > 1 && c <= 1e3 && n >= 1 && region->count > 0 &&
                                is_near_tile(self, region->outline->bounds.min) &&
                                is_near_tile(self, region->outline->bounds.max)) ||
        !region->outline) {
        return;
    }
    region->rule = area_rule_make(c, n, self->spec->lead_areas, self->spec->lead_count);
    double area = placement_total_area(region->outline, &self->tiling);
    vec2 rotation = {1, 0};
    for (size_t k = 0; k < region->count && !in->failed; k++) {
        self->placements[self->placement_count++] =
            unpack_placement(in, self, area * area_rule_share(&region->rule, k), &rotation);
    }
}

static void unpack_regions(unpacker *in, gasket_layout *self) {
    size_t total = unpack_count(in, SMALLEST_PLACEMENT);
    size_t count = unpack_count(in, SMALLEST_PLACEMENT);
    self->placements = g_new(placement, total);
    self->regions = g_new0(layout_region, count);
    while (self->region_count < count && !in->failed) {
        layout_region *region = &self->regions[self->region_count++];
        unpack_region(in, self, region, total - self->placement_count);
    }
    unpack_require(in, count == json_array_size(self->spec->regions) &&
                           self->placement_count == total && in->left == 0);
}

static void unpack_shapes(unpacker *in, gasket_layout *self) {
    size_t count = (size_t)unpack_uint(in, 2 * (uint64_t)SPEC_MAX_MOTIFS);
    self->shapes = g_new0(shape *, count);
    while (self->shape_count < count && !in->failed) {
        self->shapes[self->shape_count] = shape_unpack(in);
        unpack_require(in, self->shapes[self->shape_count++] != NULL);
    }
    unpack_require(in, count >= json_array_size(self->spec->motifs));
}

/* A group's operations close only on a tile of the group's own shape. */
static bool suits_group(const gasket_spec *spec, vec2 size) {
    if (spec->group->cell != CELL_NONE) {
        return size.x == LAYOUT_TILE_WIDTH && size.y == LAYOUT_TILE_WIDTH / spec->aspect;
    }
    return size.x == LAYOUT_TILE_WIDTH && size.y > 1 / LARGEST_SIZE && size.y < LARGEST_SIZE;
}

static bool unpack_body(unpacker *in, gasket_layout *self) {
    vec2 size = unpack_vec2(in);
    self->result.trials = unpack_double(in);
    self->result.restarts = unpack_uint(in, UINT32_MAX);
    if (!unpack_require(in, suits_group(self->spec, size))) {
        return false;
    }
    tiling_init(&self->tiling, self->spec->group, self->spec->repeat, size);
    for (size_t left = unpack_count(in, 1); left > 0 && !in->failed; left--) {
        g_ptr_array_add(self->warnings, unpack_text(in));
    }
    unpack_shapes(in, self);
    if (!in->failed) {
        unpack_regions(in, self);
    }
    return !in->failed;
}

static gasket_layout *refuse(gasket_error *error, const char *reason) {
    error_set(error, GASKET_UNREADABLE, "unreadable_layout", NULL, "The stored layout %s.", reason);
    return NULL;
}

gasket_layout *gasket_layout_load(const void *bytes, size_t size, gasket_error *error) {
    unpacker in = unpack_open(bytes, size);
    g_autofree char *magic = unpack_text(&in);
    uint64_t version = unpack_uint(&in, UINT64_MAX);
    if (in.failed || strcmp(magic, MAGIC) != 0) {
        return refuse(error, "is not one of Gasket's");
    }
    if (version > VERSION) {
        return refuse(error, "comes from a newer release of Gasket");
    }
    g_autofree char *text = unpack_text(&in);
    gasket_spec *spec = spec_restore(text, NULL);
    g_autoptr(gasket_layout) self = spec ? layout_new(spec) : NULL;
    if (!self || version == 0 || !unpack_body(&in, self)) {
        return refuse(error, "is damaged");
    }
    layout_measure(self);
    return g_steal_pointer(&self);
}
