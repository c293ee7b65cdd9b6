/* The stored form of an asset. */
#include "base/sink.h"
#include "drawing/curve.h"
#include "import/asset_parts.h"

#include <string.h>

#define MAGIC "gasket asset"
enum { VERSION = 1, CUTOUT_COUNT = BACKDROP_CHOICES * HOLES_CHOICES };

#define CUTOUT(asset, k) (&(asset)->cutouts[(k) / HOLES_CHOICES][(k) % HOLES_CHOICES])

/* A drawing is written once. Later cutouts give the number of the first that has it. */
static void pack_cutout(const gasket_asset *self, unsigned index, GString *out) {
    const cutout *item = CUTOUT(self, index);
    unsigned first = 0;
    while (CUTOUT(self, first)->drawing != item->drawing) {
        first++;
    }
    pack_uint(out, first);
    if (first == index) {
        drawing_pack(item->drawing, out);
    }
    outline_pack(item->outline, out);
    pack_uint(out, item->symmetry.order);
    pack_uint(out, item->symmetry.mirrored);
    point_pack(item->symmetry.axis, out);
    color_pack(item->mean, out);
    color_pack(item->rim, out);
}

bool gasket_asset_save(const gasket_asset *asset, gasket_sink sink, gasket_error *error) {
    g_autoptr(GString) out = g_string_new(MAGIC);
    pack_uint(out, VERSION);
    pack_text(out, asset->json);
    bounds_pack(asset->page, out);
    pack_uint(out, asset->backdrop);
    color_pack(asset->backdrop_color, out);
    for (unsigned k = 0; k < CUTOUT_COUNT; k++) {
        pack_cutout(asset, k, out);
    }
    return sink_write(sink, out->str, out->len, error);
}

static void unpack_cutout(gasket_asset *self, unsigned index, unpacker *in) {
    cutout *item = CUTOUT(self, index);
    uint64_t first = unpack_uint(in, index);
    item->drawing = first == index ? drawing_unpack(in) : drawing_ref(CUTOUT(self, first)->drawing);
    item->outline = outline_unpack(in);
    item->symmetry.order = (unsigned)unpack_uint(in, 12);
    item->symmetry.mirrored = unpack_uint(in, 1);
    item->symmetry.axis = point_unpack(in);
    item->mean = color_unpack(in);
    item->rim = color_unpack(in);
    unpack_require(in,
                   item->symmetry.order > 0 && fabs(vec2_length(item->symmetry.axis) - 1) < 1e-9);
}

static char *unpack_json(unpacker *in) {
    char *text = unpack_text(in);
    g_autoptr(json_t) facts = json_loads(text, 0, NULL);
    unpack_require(in, json_is_object(facts));
    return text;
}

gasket_asset *gasket_asset_load(const void *bytes, size_t size, gasket_error *error) {
    size_t start = strlen(MAGIC);
    bool marked = size >= start && memcmp(bytes, MAGIC, start) == 0;
    unpacker in = unpack_open(marked ? (const char *)bytes + start : "", marked ? size - start : 0);
    uint64_t version = unpack_uint(&in, UINT32_MAX);
    if (version > VERSION) {
        error_set(error, GASKET_UNREADABLE, "newer_format", NULL,
                  "The upload was stored by a newer release of Gasket. Upgrade this one.");
        return NULL;
    }
    g_autoptr(gasket_asset) self = g_new0(gasket_asset, 1);
    self->json = unpack_json(&in);
    self->page = bounds_unpack(&in);
    self->backdrop = (backdrop_kind)unpack_uint(&in, BACKDROP_MERGED);
    self->backdrop_color = color_unpack(&in);
    for (unsigned k = 0; k < CUTOUT_COUNT && !in.failed; k++) {
        unpack_cutout(self, k, &in);
    }
    if (!unpack_require(&in, version == VERSION && in.left == 0)) {
        error_set(error, GASKET_UNREADABLE, "damaged_asset", NULL,
                  "The stored upload is damaged. Upload the file again.");
        return NULL;
    }
    return g_steal_pointer(&self);
}
