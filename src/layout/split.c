/* How many pieces a sheet has is known only once it is open, which is why the spec cannot expand it
 * as it is read. Each piece takes all of its entry's other fields. */
#include "layout/split.h"

#include "shapes/asset_shape.h"

#include <string.h>

enum { SPLIT_MAX_PIECES = 64 };

static bool is_split(const json_t *motif) {
    return json_is_true(json_object_get(motif, "split"));
}

static bool append_pieces(json_t *motifs, const json_t *motif, const shape_context *context,
                          const char *pointer, gasket_error *error) {
    g_autofree char *split_pointer = field_pointer(pointer, "split");
    if (json_object_get(motif, "piece")) {
        return error_conflicting_fields(
            error, split_pointer,
            "`split` takes every piece, and `piece` one. Give only one of them.");
    }
    g_autoptr(gasket_asset) asset = asset_open(motif, context, pointer, error);
    if (!asset) {
        return false;
    }
    uint32_t count = asset_piece_map(asset)->count;
    if (count > SPLIT_MAX_PIECES || json_array_size(motifs) + count > SPEC_MAX_MOTIFS) {
        return error_invalid(error, split_pointer,
                             "The art is in %u pieces, but `split` takes at most %d, and a spec %d "
                             "motifs in all. Choose some with `piece`.",
                             count, SPLIT_MAX_PIECES, SPEC_MAX_MOTIFS);
    }
    for (uint32_t piece = 1; piece <= count; piece++) {
        json_t *copy = json_deep_copy(motif);
        json_object_del(copy, "split");
        json_object_set_new(copy, "piece", json_integer(piece));
        json_array_append_new(motifs, copy);
    }
    return true;
}

gasket_spec *spec_with_sheets_split(const gasket_spec *spec, const shape_context *context,
                                    split_entries *entries, gasket_error *error) {
    g_autoptr(json_t) motifs = json_array();
    for (size_t k = 0; k < json_array_size(spec->motifs); k++) {
        json_t *motif = json_array_get(spec->motifs, k);
        g_autofree char *pointer = spec_entry_pointer(spec, "motif", k);
        entries->firsts[k] = json_array_size(motifs);
        if (!is_split(motif)) {
            json_array_append(motifs, motif);
        } else if (!append_pieces(motifs, motif, context, pointer, error)) {
            return NULL;
        }
    }
    if (json_equal(motifs, spec->motifs)) {
        return spec_copy(spec);
    }
    g_autoptr(json_t) edited = json_deep_copy(spec->canonical);
    json_object_set(edited, "motif", motifs);
    /* A pin counts the motifs as they were written, and so takes the first piece of a sheet. */
    json_t *pins = json_object_get(edited, "pins");
    for (size_t k = 0; k < json_array_size(pins); k++) {
        size_t entry = entries->firsts[spec->compose.pins[k].entry];
        json_object_set_new(json_array_get(pins, k), "motif", json_integer((json_int_t)entry));
    }
    return spec_reread(spec, edited, error);
}

void split_restore_pointer(const gasket_spec *spec, const split_entries *entries,
                           gasket_error *error) {
    static const char PREFIX[] = "/motif/";
    if (!error || !g_str_has_prefix(error->pointer, PREFIX) ||
        !g_ascii_isdigit(error->pointer[strlen(PREFIX)])) {
        return;
    }
    char *rest = NULL;
    guint64 expanded = g_ascii_strtoull(error->pointer + strlen(PREFIX), &rest, 10);
    size_t entry = 0;
    while (entry + 1 < json_array_size(spec->motifs) && entries->firsts[entry + 1] <= expanded) {
        entry++;
    }
    g_autofree char *parent = spec_entry_pointer(spec, "motif", entry);
    g_autofree char *pointer = g_strconcat(parent, rest, NULL);
    g_strlcpy(error->pointer, pointer, sizeof error->pointer);
}
