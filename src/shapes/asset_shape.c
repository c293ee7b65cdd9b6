/* Turns a spec's `asset` (an upload, named by its id) or `file` (a path, on the command line) into
 * a shape. The import has already made the outlines, so this only opens the asset and picks one of
 * its cutouts. Only a piece of a sheet is cut out here. */
#include "shapes/asset_shape.h"

#include "import/cutout/foreground.h"
#include "import/pieces/piece_marks.h"
#include "import/warnings.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

static const char *const HOLES_NAMES[] = {[HOLES_FILLED] = "filled", [HOLES_OPEN] = "open", NULL};
static const char *const BACKDROP_NAMES[] = {
    [BACKDROP_KEEP] = "keep", [BACKDROP_DROP] = "drop", NULL};

static const char *const SPECKS_NAMES[] = {"drop", "keep", NULL};

/* The fields that `asset` and `file` share. `misnomers` are wrong names that people try, for which
 * the error suggests the field. */
/* clang-format off */
#define CUTOUT_FIELDS                                                                         \
    {.name = "holes", .kind = FIELD_NAME, .names = HOLES_NAMES, .default_json = "\"filled\"", \
     .summary = "Whether smaller motifs may land in the spaces that the art encloses."},      \
    {.name = "backdrop", .kind = FIELD_NAME, .names = BACKDROP_NAMES,                         \
     .misnomers = "background paper",                                                         \
     .summary = "What to do with an opaque sheet behind the art. By default a white one "     \
                "is dropped, and any other kept."},                                           \
    {.name = "specks", .kind = FIELD_NAME, .names = SPECKS_NAMES, .misnomers = "dust grain",  \
     .summary = "What to do with a bitmap's dust, grain and stray pixels. By default they "   \
                "are dropped."},                                                              \
    {.name = "split", .kind = FIELD_BOOLEAN,                                                  \
     .summary = "Makes a motif of each separate drawing in the art."},                        \
    {.name = "piece", .kind = FIELD_INTEGER, .min = 1, .max = 100000, .misnomers = "pieces",  \
     .summary = "Takes only this one of the separate drawings, from 1 in reading order."}
/* clang-format on */

const field ASSET_FIELDS[] = {
    {.name = "id",
     .kind = FIELD_TEXT,
     .required = true,
     .min = 1,
     .max = 128,
     .summary = "What POST /v1/assets answered for the upload."},
    CUTOUT_FIELDS,
    {0},
};

const field FILE_FIELDS[] = {
    {.name = "path",
     .kind = FIELD_TEXT,
     .required = true,
     .min = 1,
     .max = 4096,
     .summary = "An SVG or a bitmap, on the command line only."},
    CUTOUT_FIELDS,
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

static void release_asset(void *asset) {
    gasket_asset_free(asset);
}

GHashTable *asset_cache_new(void) {
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, release_asset);
}

gasket_asset *asset_open(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error) {
    const char *file_name = field_text(canonical, "path");
    g_autofree char *key = file_name ? g_strconcat("path ", file_name, NULL)
                                     : g_strconcat("id ", field_text(canonical, "id"), NULL);
    if (context->open_assets && g_hash_table_contains(context->open_assets, key)) {
        return asset_ref(g_hash_table_lookup(context->open_assets, key));
    }
    gasket_error cause = {0};
    gasket_asset *asset = file_name
                              ? open_file(file_name, context, &cause)
                              : open_upload(field_text(canonical, "id"), context->assets, &cause);
    if (!asset) {
        /* The cause knows nothing of the spec, so point it at the field that named the asset. */
        g_autofree char *name_pointer = field_pointer(pointer, file_name ? "path" : "id");
        error_set(error, cause.failure, cause.code, name_pointer, "%s", cause.detail);
    } else if (context->open_assets) {
        g_hash_table_insert(context->open_assets, g_steal_pointer(&key), asset_ref(asset));
    }
    return asset;
}

static backdrop_choice choose_backdrop(const gasket_asset *asset, const json_t *canonical) {
    backdrop_choice chosen =
        json_object_get(canonical, "piece") ? BACKDROP_DROP : asset_default_backdrop(asset);
    if (field_text(canonical, "backdrop")) {
        chosen = (backdrop_choice)field_index(canonical, "backdrop", BACKDROP_NAMES);
    }
    bool keeps_specks = g_strcmp0(field_text(canonical, "specks"), "keep") == 0;
    return chosen == BACKDROP_DROP && keeps_specks ? BACKDROP_DROP_BUT_KEEP_SPECKS : chosen;
}

/* A stored upload has only the text of its warnings, so they are told apart by the fields that they
 * suggest. A spec that gives such a field has no need of the warning. */
static bool is_answered(const char *warning, const json_t *canonical) {
    static const char *const ANSWERS[] = {"backdrop", "specks", "split", "piece"};
    for (size_t k = 0; k < G_N_ELEMENTS(ANSWERS); k++) {
        g_autofree char *suggestion = g_strdup_printf("\"%s\":", ANSWERS[k]);
        if (json_object_get(canonical, ANSWERS[k]) && strstr(warning, suggestion)) {
            return true;
        }
    }
    return false;
}

/* Adds those of the import's warnings that bear on this use of the asset. */
static void copy_warnings(const gasket_asset *asset, const json_t *canonical,
                          backdrop_choice backdrop, bool can_split, GPtrArray *warnings) {
    g_autofree char *backdrop_warning = asset_backdrop_warning(asset);
    bool is_kept_on_purpose = backdrop == BACKDROP_KEEP && json_object_get(canonical, "backdrop");
    bool is_dropped_for_piece = asset->backdrop == BACKDROP_COLORED && backdrop != BACKDROP_KEEP;
    for (guint i = 0; i < asset->warnings->len; i++) {
        const char *sentence = g_ptr_array_index(asset->warnings, i);
        bool is_moot = (backdrop == BACKDROP_KEEP && g_str_has_prefix(sentence, CUT_OUT_WARNING)) ||
                       (!can_split && strstr(sentence, "\"split\":")) ||
                       ((is_kept_on_purpose || is_dropped_for_piece) &&
                        g_strcmp0(sentence, backdrop_warning) == 0);
        if (!is_moot && !is_answered(sentence, canonical)) {
            warnings_add_once(warnings, sentence);
        }
    }
}

/* A new shape whose art is one layer: the cutout's drawing. A drawing of several colours shows them
 * unless the spec has a `color`. Its own main colour is the mean of its ink, and its own accent
 * the mean along the ink's edge. The shape takes over the cutout. */
static shape *shape_from_cutout(cutout own) {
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

static shape *shape_from_piece(const gasket_asset *asset, const cutout *sheet, holes_choice holes,
                               uint32_t piece, const char *pointer, gasket_error *error) {
    const piece_map *map = asset_piece_map(asset);
    g_autofree char *piece_pointer = field_pointer(pointer, "piece");
    if (piece > map->count) {
        error_invalid(error, piece_pointer,
                      "There is no piece %u: the art is in %u, counted from 1.", piece, map->count);
        return NULL;
    }
    if (map->count == 1) {
        return shape_from_cutout(cutout_copy(sheet));
    }
    g_autoptr(mark) marks = piece_marks_new(sheet->drawing->marks, map, piece);
    cutout own = cutout_make_piece(marks, holes, sheet);
    if (!own.outline) {
        cutout_clear(&own);
        error_set(error, GASKET_INVALID, "no_ink", piece_pointer,
                  "Piece %u is too faint to have an outline. Choose the others with `piece`.",
                  piece);
        return NULL;
    }
    return shape_from_cutout(own);
}

/* A motif's `split` has become `piece` by now (layout/split.h), so any that is left is misplaced.
 */
static bool check_sheet_fields(const json_t *canonical, const char *pointer, gasket_error *error) {
    if (json_is_true(json_object_get(canonical, "split"))) {
        g_autofree char *split_pointer = field_pointer(pointer, "split");
        return error_invalid(error, split_pointer,
                             "Only a motif can be `split`. Here, choose one drawing with `piece`.");
    }
    if (json_object_get(canonical, "piece") &&
        g_strcmp0(field_text(canonical, "backdrop"), "keep") == 0) {
        g_autofree char *backdrop_pointer = field_pointer(pointer, "backdrop");
        return error_conflicting_fields(error, backdrop_pointer,
                                        "The pieces of a sheet are cut out of its backdrop, so "
                                        "with `split` or `piece` that cannot be kept.");
    }
    return true;
}

shape *asset_build_shape(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error) {
    if (!check_sheet_fields(canonical, pointer, error)) {
        return NULL;
    }
    g_autoptr(gasket_asset) asset = asset_open(canonical, context, pointer, error);
    if (!asset) {
        return NULL;
    }
    backdrop_choice backdrop = choose_backdrop(asset, canonical);
    if (context->warnings) {
        bool is_motif =
            g_str_has_prefix(pointer, "/motif") && !g_str_has_suffix(pointer, "/decoration");
        copy_warnings(asset, canonical, backdrop, is_motif, context->warnings);
    }
    holes_choice holes = (holes_choice)field_index(canonical, "holes", HOLES_NAMES);
    const cutout *whole = &asset->cutouts[backdrop][holes];
    uint32_t piece = (uint32_t)field_number(canonical, "piece");
    if (piece > 0 && asset_piece_map(asset)->count == 1 && context->warnings) {
        warnings_add_once(context->warnings,
                          "The art is all one piece. To split it, leave wider gaps between its "
                          "drawings, and draw no frame round them.");
    }
    return piece > 0 ? shape_from_piece(asset, whole, holes, piece, pointer, error)
                     : shape_from_cutout(cutout_copy(whole));
}
