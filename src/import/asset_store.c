/* The stored form of an asset, as a sequence of untagged values (base/pack.h):
 *
 *     "gasket asset"  version  json  page  backdrop kind  backdrop colour  6 cutouts
 *     cutout:  owner  [drawing]  outline  symmetry  mean colour  edge colour
 *     symmetry:  order of rotation  has a mirror  the mirror's axis
 *
 * `json` describes the asset to its user. The cutouts are numbered from 0, by backdrop and holes:
 * keep/filled, keep/open, drop/filled, drop/open, and the last two again with their specks, which
 * version 1 lacks because it dropped none. They often share a drawing, so `owner` is the
 * number of the first cutout that has this one's drawing, and only that cutout is followed by the
 * drawing itself.
 *
 * The loader trusts nothing: damaged bytes give an error or a harmless asset. The last argument of
 * unpack_uint is the largest value that it accepts. */
#include "base/json.h"
#include "base/sink.h"
#include "drawing/value_pack.h"
#include "import/asset.h"

#include <string.h>

#define ASSET_MAGIC "gasket asset"

enum {
    ASSET_FORMAT_VERSION = 2,
    CUTOUT_COUNT = BACKDROP_CHOICE_COUNT * HOLES_CHOICE_COUNT,
    VERSION_1_CUTOUT_COUNT = 4,
    CUTOUT_MAX_ORDER = 12, /* the highest order of rotation that an import detects */
};

static const cutout *cutout_at(const gasket_asset *self, uint64_t index) {
    return &self->cutouts[index / HOLES_CHOICE_COUNT][index % HOLES_CHOICE_COUNT];
}

static void pack_cutout(const gasket_asset *self, unsigned index, GString *out) {
    const cutout *item = cutout_at(self, index);
    unsigned owner = 0;
    while (cutout_at(self, owner)->drawing != item->drawing) {
        owner++;
    }
    pack_uint(out, owner);
    if (owner == index) {
        drawing_pack(item->drawing, out);
    }
    outline_pack(item->outline, out);
    pack_uint(out, item->symmetry.order);
    pack_uint(out, item->symmetry.mirrored);
    vec2_pack(item->symmetry.axis, out);
    color_pack(item->mean_color, out);
    color_pack(item->edge_color, out);
}

bool gasket_asset_save(const gasket_asset *asset, gasket_sink sink, gasket_error *error) {
    g_autoptr(GString) out = g_string_new(ASSET_MAGIC);
    pack_uint(out, ASSET_FORMAT_VERSION);
    pack_text(out, asset->json);
    box_pack(asset->page, out);
    pack_uint(out, asset->backdrop);
    color_pack(asset->backdrop_color, out);
    for (unsigned index = 0; index < CUTOUT_COUNT; index++) {
        pack_cutout(asset, index, out);
    }
    return sink_write(sink, out->str, out->len, error);
}

/* The cutouts before `index` must have been unpacked without failure. */
static cutout unpack_cutout(const gasket_asset *self, unsigned index, unpacker *in) {
    cutout item = {0};
    uint64_t owner = unpack_uint(in, index);
    if (owner == index) {
        item.drawing = drawing_unpack(in);
    } else {
        item.drawing = drawing_ref(cutout_at(self, owner)->drawing);
    }
    item.outline = outline_unpack(in);
    item.symmetry.order = (unsigned)unpack_uint(in, CUTOUT_MAX_ORDER);
    item.symmetry.mirrored = unpack_uint(in, 1);
    item.symmetry.axis = point_unpack(in);
    item.mean_color = color_unpack(in);
    item.edge_color = color_unpack(in);
    bool is_unit_axis = fabs(vec2_length(item.symmetry.axis) - 1) < 1e-9;
    unpack_require(in, item.symmetry.order > 0 && is_unit_axis);
    return item;
}

/* The stored form has the warnings only inside the JSON, so they are decoded from there. */
static void unpack_json_and_warnings(gasket_asset *self, unpacker *in) {
    self->json = unpack_text(in);
    g_autoptr(json_t) description = json_loads(self->json, 0, NULL);
    unpack_require(in, json_is_object(description));
    const json_t *warnings = json_object_get(description, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *sentence = json_string_value(json_array_get(warnings, i));
        if (sentence) {
            g_ptr_array_add(self->warnings, g_strdup(sentence));
        }
    }
}

/* An unpacker of what follows the magic text. If that text is missing the unpacker has no bytes,
 * and fails at its first read. */
static unpacker open_after_magic(const char *bytes, size_t size) {
    size_t length = strlen(ASSET_MAGIC);
    if (size < length || memcmp(bytes, ASSET_MAGIC, length) != 0) {
        return unpack_open("", 0);
    }
    return unpack_open(bytes + length, size - length);
}

gasket_asset *gasket_asset_load(const void *bytes, size_t size, gasket_error *error) {
    unpacker in = open_after_magic(bytes, size);
    uint64_t version = unpack_uint(&in, UINT32_MAX);
    if (version > ASSET_FORMAT_VERSION) {
        error_set(error, GASKET_UNREADABLE, "newer_format", NULL,
                  "The upload was stored by a newer release of Gasket. Upgrade this one.");
        return NULL;
    }
    g_autoptr(gasket_asset) self = asset_new();
    unpack_json_and_warnings(self, &in);
    self->page = box_unpack(&in);
    self->backdrop = (backdrop_kind)unpack_uint(&in, BACKDROP_INSEPARABLE);
    self->backdrop_color = color_unpack(&in);
    for (unsigned index = 0; index < CUTOUT_COUNT && !in.failed; index++) {
        bool is_stored = version > 1 || index < VERSION_1_CUTOUT_COUNT;
        self->cutouts[index / HOLES_CHOICE_COUNT][index % HOLES_CHOICE_COUNT] =
            is_stored ? unpack_cutout(self, index, &in)
                      : cutout_copy(cutout_at(self, index - HOLES_CHOICE_COUNT));
    }
    if (!unpack_require(&in, version > 0 && in.remaining == 0)) {
        error_set(error, GASKET_UNREADABLE, "damaged_asset", NULL,
                  "The stored upload is damaged. Upload the file again.");
        return NULL;
    }
    return g_steal_pointer(&self);
}
