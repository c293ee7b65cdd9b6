/* An asset in a spec: as a shape, and as a picture to take colours and densities from. */
#include "drawing/curve.h"
#include "import/asset_parts.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

enum { THUMBNAIL_SIDE = 512 };

static const char *const HOLES_NAMES[] = {"filled", "open", NULL};
static const char *const BACKDROP_NAMES[] = {"keep", "drop", NULL};

#define HOLES_FIELD                                                                              \
    {                                                                                            \
        .name = "holes", .kind = FIELD_NAME, .names = HOLES_NAMES, .default_json = "\"filled\"", \
        .summary = "Whether smaller motifs may land in the spaces that the art encloses."        \
    }
#define BACKDROP_FIELD                                                                       \
    {                                                                                        \
        .name = "backdrop", .kind = FIELD_NAME, .names = BACKDROP_NAMES,                     \
        .misnomers = "background",                                                           \
        .summary = "What to do with an opaque sheet behind the art. By default a white one " \
                   "is dropped, and any other kept."                                         \
    }

const field ASSET_FIELDS[] = {
    {.name = "id",
     .kind = FIELD_TEXT,
     .required = true,
     .min = 1,
     .max = 128,
     .summary = "What POST /v1/assets answered for the upload."},
    HOLES_FIELD,
    BACKDROP_FIELD,
    {0},
};

const field FILE_FIELDS[] = {
    {.name = "path",
     .kind = FIELD_TEXT,
     .required = true,
     .min = 1,
     .max = 4096,
     .summary = "An SVG, PNG or JPEG file, on the command line only."},
    HOLES_FIELD,
    BACKDROP_FIELD,
    {0},
};

const char *gasket_asset_json(const gasket_asset *asset) {
    return asset->json;
}

cutout cutout_copy(const cutout *from) {
    cutout copy = *from;
    copy.drawing = drawing_ref(from->drawing);
    copy.outline = from->outline ? outline_new_moved(from->outline, TRANSFORM_IDENTITY) : NULL;
    return copy;
}

void gasket_asset_free(gasket_asset *asset) {
    if (!asset) {
        return;
    }
    for (int backdrop = 0; backdrop < BACKDROP_CHOICES; backdrop++) {
        for (int holes = 0; holes < HOLES_CHOICES; holes++) {
            drawing_unref(asset->cutouts[backdrop][holes].drawing);
            outline_free(asset->cutouts[backdrop][holes].outline);
        }
    }
    g_free(asset->thumbnail);
    g_free(asset->json);
    g_free(asset);
}

char *asset_backdrop_warning(const gasket_asset *self) {
    rgba color = self->backdrop_color;
    switch (self->backdrop) {
    case BACKDROP_SHEET:
        return g_strdup_printf("The art has an opaque backdrop (#%02x%02x%02x), so as a shape it "
                               "is a rectangle. Add \"backdrop\":\"drop\" to cut the art out.",
                               color.r, color.g, color.b);
    case BACKDROP_PAPER:
        return g_strdup("The art has an opaque white backdrop, which is dropped. Add "
                        "\"backdrop\":\"keep\" if it is part of the art.");
    case BACKDROP_MERGED:
        return g_strdup("The picture has no transparent or plain backdrop to cut away, so as a "
                        "shape it is a rectangle.");
    default:
        return NULL;
    }
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

/* Stops once it has more than `most` bytes, which the importer then refuses. */
static GString *read_file(const char *name, uint64_t most, gasket_error *error) {
    g_autoptr(FILE) file = g_fopen(name, "rbe");
    g_autoptr(GString) bytes = g_string_new(NULL);
    char piece[16384];
    while (file && !feof(file) && !ferror(file) && bytes->len <= most) {
        g_string_append_len(bytes, piece, (gssize)fread(piece, 1, sizeof piece, file));
    }
    if (!file || ferror(file)) {
        error_set(error, GASKET_INVALID, "unreadable_file", NULL, "Cannot read %.300s: %s.", name,
                  g_strerror(errno));
        return NULL;
    }
    return g_steal_pointer(&bytes);
}

static gasket_asset *open_file(const char *name, const shape_context *context,
                               gasket_error *error) {
    if (!context->file_root) {
        error_invalid(error, NULL,
                      "Only the command line reads files. Upload this one with POST /v1/assets, "
                      "and give its `id`.");
        return NULL;
    }
    g_autofree char *full = g_path_is_absolute(name)
                                ? g_strdup(name)
                                : g_build_filename(context->file_root, name, NULL);
    gasket_limits limits = context->limits ? *context->limits : gasket_limits_default();
    g_autoptr(GString) bytes = read_file(full, limits.upload_bytes, error);
    return bytes ? gasket_asset_import(bytes->str, bytes->len, &limits, error) : NULL;
}

static gasket_asset *open_stored(const char *id, gasket_asset_source source, gasket_error *error) {
    if (!source.open) {
        error_set(error, GASKET_INVALID, "unknown_asset", NULL,
                  "Uploads belong to a server. Here, name a file instead: "
                  "{\"type\":\"file\",\"path\":\"art.svg\"}.");
        return NULL;
    }
    return source.open(source.context, id, error);
}

gasket_asset *asset_open(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error) {
    const char *name = field_text(canonical, "path");
    gasket_error fault = {0};
    gasket_asset *self = name ? open_file(name, context, &fault)
                              : open_stored(field_text(canonical, "id"), context->assets, &fault);
    if (!self) {
        g_autofree char *at = field_pointer(pointer, name ? "path" : "id");
        error_set(error, fault.failure, fault.code, at, "%s", fault.detail);
    }
    return self;
}

/* Passes on what the import found, but for a backdrop that the spec has made a choice about. */
static void pass_on_warnings(const gasket_asset *self, bool chosen, GPtrArray *warnings) {
    g_autoptr(json_t) facts = json_loads(self->json, 0, NULL);
    g_autofree char *settled = chosen ? asset_backdrop_warning(self) : NULL;
    const json_t *list = json_object_get(facts, "warnings");
    for (size_t i = 0; warnings && i < json_array_size(list); i++) {
        const char *text = json_string_value(json_array_get(list, i));
        if (text && g_strcmp0(text, settled) != 0 &&
            !g_ptr_array_find_with_equal_func(warnings, text, g_str_equal, NULL)) {
            g_ptr_array_add(warnings, g_strdup(text));
        }
    }
}

static shape *shape_of(const cutout *from) {
    cutout own = cutout_copy(from);
    shape *self = g_new0(shape, 1);
    self->outline = own.outline;
    self->symmetry = own.symmetry;
    self->art = (art){
        .layers = g_new(art_layer, 1),
        .layer_count = 1,
        .bounds = own.drawing->bounds,
        .has_own_colors = own.drawing->tone != DRAWING_ONE_COLOR,
        .own_main = own.mean,
        .own_accent = own.rim,
    };
    self->art.layers[0] = (art_layer){.drawing = own.drawing,
                                      .drawing_transform = TRANSFORM_IDENTITY,
                                      .source = COLOR_MAIN,
                                      .pass = PASS_BODIES};
    return self;
}

shape *asset_build_shape(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error) {
    g_autoptr(gasket_asset) self = asset_open(canonical, context, pointer, error);
    if (!self) {
        return NULL;
    }
    bool chosen = field_text(canonical, "backdrop") != NULL;
    size_t backdrop =
        chosen ? field_index(canonical, "backdrop", BACKDROP_NAMES) : asset_default_backdrop(self);
    bool in_vain = backdrop == BACKDROP_DROP && self->backdrop == BACKDROP_MERGED;
    pass_on_warnings(self, chosen && !in_vain, context->warnings);
    return shape_of(&self->cutouts[backdrop][field_index(canonical, "holes", HOLES_NAMES)]);
}

/* The page is stretched to a square of pixels, and drawn a little large so that a picture that
 * fills it does not fade at the edge. */
static pixels *draw_thumbnail(const gasket_asset *self) {
    vec2 size = box_size(self->page);
    vec2 scale = {(THUMBNAIL_SIDE + 1) / size.x, (THUMBNAIL_SIDE + 1) / size.y};
    vec2 corner = {-self->page.min.x * scale.x - 0.5, -self->page.min.y * scale.y - 0.5};
    return mark_rasterize(self->cutouts[BACKDROP_KEEP][HOLES_FILLED].drawing->marks,
                          (transform){scale.x, 0, 0, scale.y, corner.x, corner.y}, THUMBNAIL_SIDE,
                          THUMBNAIL_SIDE, NULL);
}

static int cell_at(double share) {
    return (int)maths_clamp(share * THUMBNAIL_SIDE, 0, THUMBNAIL_SIDE - 1);
}

rgba asset_sample(const gasket_asset *self, vec2 place) {
    pixels **made = (pixels **)&self->thumbnail;
    if (g_once_init_enter(made)) {
        g_once_init_leave(made, draw_thumbnail(self));
    }
    return pixel_to_color((*made)->data[pixels_index(*made, cell_at(place.x), cell_at(place.y))]);
}
