/* Saving and loading a layout. Every release must read every version that was ever written.
 *
 * Version 1 is this sequence, in the encoding of base/pack.h:
 *
 *     the text "gasket layout", and the version
 *     the canonical spec, as JSON text
 *     the tile's width and height; the search's counts of trials and of restarts
 *     the number of warnings, and each one
 *     the number of shapes, and each one
 *     the number of placements in all, and the number of regions
 *     for each region: its outline, c, N, the number of its placements, and each one
 *
 * A placement is a tag (its shape and site, in one number), a position and, only if it differs from
 * the one before, a rotation. That is usually 17 or 33 bytes. Its scale is not stored, since it
 * follows from the area rule.
 *
 * Version 2, which is the one written, adds:
 *
 *     after the restarts, the result's fill and cover
 *     in a tag, whether the motif is flipped
 *     after a placement whose size may depart from the rule, its scale, entry and whether pinned
 *     at the end, the outline of each keep-out, and the placement of each painted one
 *
 * Stored bytes may be damaged, so loading checks every value that could make rendering crash or
 * hang. A failed unpacker returns zeros, so `failed` need only be tested before a value is relied
 * on. */
#include "base/sink.h"
#include "geometry/vec2_pack.h"
#include "layout/layout.h"

#include <string.h>

#define LAYOUT_MAGIC "gasket layout"
enum { LAYOUT_FORMAT_VERSION = 2, LAYOUT_FLUSH_BYTES = 1 << 20, MIN_PLACEMENT_BYTES = 17 };

/* A tag is  has_rotation + 2 (site_order + 7 (is_on_mirror + 2 shape)),  where `site_order` is 0 on
 * no site, 1 on a mirror, and otherwise the order of a rotation point. A motif on a site is
 * enlarged in area by its stabilizer order, the number of operations that fix the site:
 * `site_order`, or twice that if the site is on a mirror. A flipped motif's `shape` is raised by
 * the number of shapes. */
enum { SITE_ORDER_COUNT = 7, TAGS_PER_SHAPE = 2 * SITE_ORDER_COUNT * 2 };

/* No real layout comes near these limits, so a value beyond one is damage. */
#define MAX_STORED_TILE_HEIGHT 1e9 /* its reciprocal is the minimum */
#define MAX_STORED_C 1e3
#define MAX_REPEATING_SPAN 16 /* a motif's, over the square root of the tile's area */
#define MAX_BOUNDED_SPAN 4    /* without symmetry, over the tile's diagonal */
#define UNIT_ROTATION_TOLERANCE 1e-6

typedef struct placement_tag {
    bool has_rotation;
    unsigned site_order;
    bool is_on_mirror;
    unsigned shape;
} placement_tag;

static uint64_t encode_tag(placement_tag tag) {
    uint64_t value = tag.shape;
    value = value * 2 + (tag.is_on_mirror ? 1 : 0);
    value = value * SITE_ORDER_COUNT + tag.site_order;
    return value * 2 + (tag.has_rotation ? 1 : 0);
}

static placement_tag decode_tag(uint64_t value) {
    return (placement_tag){.has_rotation = value % 2 == 1,
                           .site_order = (unsigned)(value / 2 % SITE_ORDER_COUNT),
                           .is_on_mirror = value / 2 / SITE_ORDER_COUNT % 2 == 1,
                           .shape = (unsigned)(value / TAGS_PER_SHAPE)};
}

/* `rotation` is that of the placement before, and is brought up to date. */
static void pack_placement(GString *out, const gasket_layout *layout, const placement *motif,
                           vec2 *rotation) {
    placement_tag tag = {
        .has_rotation = motif->rotation.x != rotation->x || motif->rotation.y != rotation->y,
        .site_order = motif->site_order,
        .is_on_mirror = motif->stabilizer_order == 2 * motif->site_order,
        .shape = motif->shape + (motif->is_flipped ? (unsigned)layout->shape_count : 0),
    };
    pack_uint(out, encode_tag(tag));
    vec2_pack(motif->position, out);
    if (tag.has_rotation) {
        *rotation = motif->rotation;
        vec2_pack(*rotation, out);
    }
    if (spec_departs_from_rule(layout->spec)) {
        pack_double(out, motif->scale);
        pack_uint(out, 2U * motif->entry + (motif->is_pinned ? 1 : 0));
    }
}

/* Writes the buffer to the sink, and empties it. */
static bool flush_buffer(GString *out, gasket_sink sink, gasket_error *error) {
    bool is_written = sink_write(sink, out->str, out->len, error);
    g_string_truncate(out, 0);
    return is_written;
}

/* All that comes before the first region. */
static void pack_header(const gasket_layout *layout, GString *out) {
    pack_text(out, LAYOUT_MAGIC);
    pack_uint(out, LAYOUT_FORMAT_VERSION);
    pack_text(out, gasket_spec_json(layout->spec));
    vec2_pack(layout->tiling.size, out);
    pack_double(out, layout->result.trials);
    pack_uint(out, layout->result.restarts);
    pack_double(out, layout->result.fill);
    pack_double(out, layout->cover);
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
    pack_header(layout, out);
    for (size_t r = 0; r < layout->region_count; r++) {
        const layout_region *region = &layout->regions[r];
        outline_pack(region->outline, out);
        pack_double(out, region->rule.c);
        pack_double(out, region->rule.n);
        pack_uint(out, region->count);
        vec2 rotation = {1, 0};
        for (size_t k = region->first; k < region->first + region->count; k++) {
            pack_placement(out, layout, &layout->placements[k], &rotation);
            if (out->len >= LAYOUT_FLUSH_BYTES && !flush_buffer(out, sink, error)) {
                return false;
            }
        }
    }
    for (size_t k = 0; k < layout->keep_out_count; k++) {
        outline_pack(layout->keep_outs[k], out);
    }
    vec2 rotation = {1, 0};
    for (size_t k = layout->result.count; k < layout->placement_count; k++) {
        pack_placement(out, layout, &layout->placements[k], &rotation);
    }
    return flush_buffer(out, sink, error);
}

/* A pin or a keep-out may lie up to three tiles away. */
static bool is_near_tile(const gasket_layout *self, vec2 point) {
    vec2 size = self->tiling.size;
    return box_overlaps(box_grow((box){{0, 0}, size}, 3 * (size.x + size.y)), (box){point, point});
}

/* Painting a motif takes work for each tile that it crosses, and the search places none that cross
 * many. A motif's span takes in its outline, its art and its origin. */
static bool has_plausible_size(const gasket_layout *self, const placement *motif) {
    const shape *own = self->shapes[motif->shape];
    box extent = box_include(own->outline->bounds, own->art.bounds.min);
    extent = box_include(extent, own->art.bounds.max);
    extent = box_include(extent, (vec2){0, 0});
    double span = maths_max(vec2_length(box_size(extent)), 2 * own->art.disc_radius) * motif->scale;
    vec2 size = self->tiling.size;
    double max_span = tiling_repeats(&self->tiling) ? MAX_REPEATING_SPAN * sqrt(size.x * size.y)
                                                    : MAX_BOUNDED_SPAN * vec2_length(size);
    return motif->scale > 0 && span < max_span;
}

/* `index` is the motif's in its region, and `area` what the area rule gives it. `rotation` is as
 * for pack_placement. */
static placement unpack_placement(unpacker *in, const gasket_layout *self, size_t index,
                                  double area, vec2 *rotation) {
    placement_tag tag = decode_tag(unpack_uint(in, 2 * self->shape_count * TAGS_PER_SHAPE - 1));
    bool is_flipped = tag.shape >= self->shape_count;
    tag.shape %= (unsigned)self->shape_count;
    vec2 position = vec2_unpack(in, INFINITY);
    if (tag.has_rotation) {
        *rotation = vec2_unpack(in, INFINITY);
    }
    unsigned stabilizer_order = 1; /* what the site multiplies the motif's area by */
    if (tag.site_order != SITE_NONE) {
        stabilizer_order = tag.is_on_mirror ? 2 * tag.site_order : tag.site_order;
    }
    placement motif = {
        .position = position,
        .rotation = *rotation,
        .scale = placement_scale(self->shapes[tag.shape]->outline, area, stabilizer_order),
        .shape = (uint16_t)tag.shape,
        .site_order = (uint8_t)tag.site_order,
        .stabilizer_order = (uint8_t)stabilizer_order,
        .entry = (uint8_t)(index % self->spec->compose.entry_count),
        .is_flipped = is_flipped,
    };
    if (spec_departs_from_rule(self->spec)) {
        motif.scale = unpack_double(in);
        uint64_t entry_and_pin = unpack_uint(in, 2 * UINT8_MAX + 1);
        motif.entry = (uint8_t)(entry_and_pin / 2);
        motif.is_pinned = entry_and_pin % 2 == 1;
    }
    bool is_unit = fabs(vec2_dot(*rotation, *rotation) - 1) < UNIT_ROTATION_TOLERANCE;
    unpack_require(in, is_unit && is_near_tile(self, position) && has_plausible_size(self, &motif));
    return motif;
}

/* Appends the region's placements to the layout's, which have space for `max_count` more. */
static void unpack_region(unpacker *in, gasket_layout *self, layout_region *region,
                          size_t max_count) {
    region->outline = outline_unpack(in);
    if (!region->outline) {
        unpack_require(in, false);
        return;
    }
    double c = unpack_double(in);
    double n = unpack_double(in);
    region->first = self->placement_count;
    region->count = (size_t)unpack_uint(in, max_count);
    box bounds = region->outline->bounds;
    unpack_require(in, c > 1 && c <= MAX_STORED_C && n >= 1 && region->count > 0);
    unpack_require(in, is_near_tile(self, bounds.min) && is_near_tile(self, bounds.max));
    if (in->failed) {
        return;
    }
    region->rule = area_rule_make(c, n, self->spec->lead_areas, self->spec->lead_count);
    double total_area = placement_total_area(region->outline, &self->tiling);
    vec2 rotation = {1, 0};
    for (size_t k = 0; k < region->count; k++) {
        double area = total_area * area_rule_share(&region->rule, k);
        placement motif = unpack_placement(in, self, k, area, &rotation);
        self->placements[self->placement_count++] = motif;
        if (!unpack_require(in, motif.shape < self->motif_shape_count &&
                                    motif.entry < self->spec->compose.entry_count)) {
            return;
        }
    }
}

/* Appends the painted ones' placements to the layout's, which have space for `max_count` more. */
static void unpack_keep_outs(unpacker *in, gasket_layout *self, size_t max_count) {
    const json_t *list = json_object_get(self->spec->canonical, "keep_out");
    self->keep_outs = g_new(outline *, json_array_size(list));
    while (self->keep_out_count < json_array_size(list) && !in->failed) {
        self->keep_outs[self->keep_out_count++] = outline_unpack(in);
    }
    unpack_require(in, max_count == self->shape_count - self->motif_shape_count);
    vec2 rotation = {1, 0};
    for (size_t k = 0; k < max_count && !in->failed; k++) {
        placement painted = unpack_placement(in, self, 0, 1, &rotation);
        self->placements[self->placement_count++] = painted;
        unpack_require(in, json_object_get(json_array_get(list, painted.entry), "color") &&
                               painted.shape == self->motif_shape_count + k);
    }
}

static void unpack_regions(unpacker *in, gasket_layout *self) {
    size_t placement_count = unpack_count(in, MIN_PLACEMENT_BYTES);
    /* A region holds at least one placement, so it takes at least as many bytes. */
    size_t region_count = unpack_count(in, MIN_PLACEMENT_BYTES);
    self->placements = g_new(placement, placement_count);
    self->regions = g_new0(layout_region, region_count);
    for (size_t k = 0; k < region_count; k++) {
        self->region_count++;
        unpack_region(in, self, &self->regions[k], placement_count - self->placement_count);
        if (in->failed) {
            return;
        }
    }
    unpack_require(in, region_count == json_array_size(self->spec->regions));
    unpack_keep_outs(in, self, placement_count - self->placement_count);
    unpack_require(in, in->remaining == 0);
}

/* Each entry of the spec's list of motifs has one shape, or two if only its first motifs are
 * decorated. Each painted keep-out has one. */
static void unpack_shapes(unpacker *in, gasket_layout *self) {
    size_t count = (size_t)unpack_uint(in, 2 * (uint64_t)SPEC_MAX_MOTIFS + SPEC_MAX_KEEP_OUTS);
    self->shapes = g_new0(shape *, count);
    for (size_t k = 0; k < count; k++) {
        self->shapes[k] = shape_unpack(in);
        self->shape_count++;
        if (!unpack_require(in, self->shapes[k] != NULL)) {
            return;
        }
    }
    const json_t *keep_outs = json_object_get(self->spec->canonical, "keep_out");
    size_t painted = 0;
    for (size_t k = 0; k < json_array_size(keep_outs); k++) {
        painted += json_object_get(json_array_get(keep_outs, k), "color") ? 1 : 0;
    }
    if (unpack_require(in, count >= json_array_size(self->spec->motifs) + painted)) {
        self->motif_shape_count = count - painted;
    }
}

static void unpack_warnings(unpacker *in, gasket_layout *self) {
    size_t count = unpack_count(in, 1);
    for (size_t k = 0; k < count; k++) {
        g_ptr_array_add(self->warnings, unpack_text(in));
        if (in->failed) {
            return;
        }
    }
}

/* A wallpaper group's operations form a group only on a tile of the spec's own proportions. */
static bool is_valid_tile_size(const gasket_spec *spec, vec2 size) {
    if (size.x != LAYOUT_TILE_WIDTH) {
        return false;
    }
    if (spec->group->tile_shape != TILE_SHAPE_NONE) { /* it has a wallpaper group */
        return size.y == LAYOUT_TILE_WIDTH / spec->aspect;
    }
    return size.y > 1 / MAX_STORED_TILE_HEIGHT && size.y < MAX_STORED_TILE_HEIGHT;
}

/* Reads all that follows the version. Returns a new layout, or NULL if the bytes are damaged. */
static gasket_layout *unpack_layout(unpacker *in, uint64_t version) {
    g_autofree char *spec_text = unpack_text(in);
    gasket_spec *spec = spec_restore(spec_text, NULL);
    if (!spec) {
        return NULL;
    }
    g_autoptr(gasket_layout) self = layout_new(spec);
    vec2 size = vec2_unpack(in, INFINITY);
    self->result.trials = unpack_double(in);
    self->result.restarts = unpack_uint(in, UINT32_MAX);
    double fill = version >= 2 ? unpack_double(in) : 0;
    self->cover = version >= 2 ? unpack_double(in) : NAN;
    if (!unpack_require(in, is_valid_tile_size(spec, size))) {
        return NULL;
    }
    tiling_init(&self->tiling, spec->group, spec->repeat, size);
    unpack_warnings(in, self);
    unpack_shapes(in, self);
    if (in->failed) {
        return NULL;
    }
    unpack_regions(in, self);
    if (in->failed) {
        return NULL;
    }
    layout_measure(self);
    if (version >= 2) {
        self->result.fill = fill;
    } else if (spec->gap == 0) {
        self->cover = self->result.fill;
    }
    return g_steal_pointer(&self);
}

static gasket_layout *refuse_layout(gasket_error *error, const char *reason) {
    error_set(error, GASKET_UNREADABLE, "unreadable_layout", NULL, "The stored layout %s.", reason);
    return NULL;
}

gasket_layout *gasket_layout_load(const void *bytes, size_t size, gasket_error *error) {
    unpacker in = unpack_open(bytes, size);
    g_autofree char *magic = unpack_text(&in);
    uint64_t version = unpack_uint(&in, UINT64_MAX);
    if (in.failed || strcmp(magic, LAYOUT_MAGIC) != 0) {
        return refuse_layout(error, "is not one of Gasket's");
    }
    if (version > LAYOUT_FORMAT_VERSION) {
        return refuse_layout(error, "comes from a newer release of Gasket");
    }
    gasket_layout *layout = version >= 1 ? unpack_layout(&in, version) : NULL;
    if (!layout) {
        return refuse_layout(error, "is damaged");
    }
    return layout;
}
