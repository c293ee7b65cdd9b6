/* Turns a spec's `asset` (an upload, named by its id) or `file` (a path, on the command line) into
 * a shape. The import has already made the outlines, so this only opens the asset and picks one of
 * its four cutouts: with the backdrop kept or dropped, and the holes filled or open. */
#include "shapes/asset_shape.h"

#include "import/warnings.h"

#include <errno.h>
#include <glib/gstdio.h>

static const char *const HOLES_NAMES[] = {[HOLES_FILLED] = "filled", [HOLES_OPEN] = "open", NULL};
static const char *const BACKDROP_NAMES[] = {
    [BACKDROP_KEEP] = "keep", [BACKDROP_DROP] = "drop", NULL};

/* The fields that `asset` and `file` share. `misnomers` are wrong names that people try, for which
 * the error suggests the field. */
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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

/* Returns the file's bytes, or NULL with an error. Reading stops soon after `max_size` is passed,
 * which leaves enough for the importer to refuse the file as too large. */
static GString *read_file(const char *file_name, uint64_t max_size, gasket_error *error) {
    g_autoptr(FILE) file = g_fopen(file_name, "rbe"); /* "e" is close-on-exec */
    g_autoptr(GString) bytes = g_string_new(NULL);
    char buffer[16384];
    while (file && !feof(file) && !ferror(file) && bytes->len <= max_size) {
        size_t count = fread(buffer, 1, sizeof buffer, file);
        g_string_append_len(bytes, buffer, (gssize)count);
    }
    if (!file || ferror(file)) {
        error_set(error, GASKET_INVALID, "unreadable_file", NULL, "Cannot read %.300s: %s.",
                  file_name, g_strerror(errno));
        return NULL;
    }
    return g_steal_pointer(&bytes);
}

static gasket_asset *open_file(const char *file_name, const shape_context *context,
                               gasket_error *error) {
    if (!context->file_root) {
        error_invalid(error, NULL,
                      "Only the command line reads files. Upload this one with POST /v1/assets, "
                      "and give its `id`.");
        return NULL;
    }
    g_autofree char *full_name = g_path_is_absolute(file_name)
                                     ? g_strdup(file_name)
                                     : g_build_filename(context->file_root, file_name, NULL);
    gasket_limits limits = context->limits ? *context->limits : gasket_limits_default();
    g_autoptr(GString) bytes = read_file(full_name, limits.upload_bytes, error);
    if (!bytes) {
        return NULL;
    }
    return gasket_asset_import(bytes->str, bytes->len, &limits, error);
}

static gasket_asset *open_upload(const char *id, gasket_asset_source source, gasket_error *error) {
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
    const char *file_name = field_text(canonical, "path");
    gasket_error cause = {0};
    gasket_asset *asset = file_name
                              ? open_file(file_name, context, &cause)
                              : open_upload(field_text(canonical, "id"), context->assets, &cause);
    if (!asset) {
        /* The cause knows nothing of the spec, so point it at the field that named the asset. */
        g_autofree char *name_pointer = field_pointer(pointer, file_name ? "path" : "id");
        error_set(error, cause.failure, cause.code, name_pointer, "%s", cause.detail);
    }
    return asset;
}

/* Adds the import's warnings to `warnings`, with or without the one about the backdrop. */
static void copy_warnings(const gasket_asset *asset, bool with_backdrop, GPtrArray *warnings) {
    g_autofree char *backdrop_warning = asset_backdrop_warning(asset);
    for (guint i = 0; i < asset->warnings->len; i++) {
        const char *sentence = g_ptr_array_index(asset->warnings, i);
        if (with_backdrop || g_strcmp0(sentence, backdrop_warning) != 0) {
            warnings_add_once(warnings, sentence);
        }
    }
}

/* A new shape whose art is one layer: the cutout's drawing. A drawing of several colours shows them
 * unless the spec has a `color`. Its own main colour is the mean of its ink, and its own accent
 * the mean along the ink's edge. */
static shape *shape_from_cutout(const cutout *from) {
    cutout own = cutout_copy(from); /* the shape takes its outline and its drawing */
    shape *self = g_new0(shape, 1);
    self->outline = own.outline;
    self->symmetry = own.symmetry;
    self->art = (art){
        .layers = g_new(art_layer, 1),
        .layer_count = 1,
        .bounds = own.drawing->bounds,
        .has_own_colors = own.drawing->tone != DRAWING_ONE_COLOR,
        .own_main = own.mean_color,
        .own_accent = own.edge_color,
    };
    self->art.layers[0] = (art_layer){.drawing = own.drawing,
                                      .drawing_transform = TRANSFORM_IDENTITY,
                                      .source = COLOR_MAIN,
                                      .pass = PASS_BODIES}; /* after the motifs in its holes */
    return self;
}

shape *asset_build_shape(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error) {
    g_autoptr(gasket_asset) asset = asset_open(canonical, context, pointer, error);
    if (!asset) {
        return NULL;
    }
    /* A spec that chooses what to do with the backdrop needs no warning about it, unless it asks to
     * drop one that cannot be told from the art, as in a photograph. */
    size_t backdrop = asset_default_backdrop(asset);
    bool warn_of_backdrop = true;
    if (field_text(canonical, "backdrop")) {
        backdrop = field_index(canonical, "backdrop", BACKDROP_NAMES);
        warn_of_backdrop = backdrop == BACKDROP_DROP && asset->backdrop == BACKDROP_INSEPARABLE;
    }
    if (context->warnings) {
        copy_warnings(asset, warn_of_backdrop, context->warnings);
    }
    size_t holes = field_index(canonical, "holes", HOLES_NAMES);
    return shape_from_cutout(&asset->cutouts[backdrop][holes]);
}
