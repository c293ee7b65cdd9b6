/* The fields by which a spec composes a print: their readers, and their values as the engine takes
 * them. compose_check.h has what they require of each other.
 *
 * A distance is a real length, such as "3mm", or a number: a share of the tile's width. */
#ifndef SPEC_COMPOSE_FIELDS_H
#define SPEC_COMPOSE_FIELDS_H

#include "base/field.h"
#include "engine/parameters.h"

/* All lengths in the engine and in a layout are in units that make the tile this wide. */
#define LAYOUT_TILE_WIDTH 1000.0

enum { SPEC_MAX_PINS = 1000, SPEC_MAX_KEEP_OUTS = 64 };

/* The names that `arrange`, `edge` and a motif's `role` accept. Each list ends with NULL. */
extern const char *const ARRANGE_NAMES[];
extern const char *const EDGE_NAMES[];
extern const char *const ROLE_NAMES[];

field_reader spacing_read;
field_reader min_size_read; /* a length, or a share of the first motif's size */
field_reader pins_read;
field_reader keep_out_read;

/* What an entry of `motif` may have of its own. */
extern const field MOTIF_OWN_FIELDS[];

/* A canonical distance, or NULL, in the tile's units. `size_mm` is the spec's `size`. */
double distance_value(const json_t *distance, double size_mm);

/* The canonical distance, in the unit of `like`, that is at most `value` and has two significant
 * digits. It is a new reference. `like` may be NULL. */
json_t *distance_rounded_down(double value, const json_t *like, double size_mm);

/* A canonical distance as a message quotes it: 3mm, or 0.01. The caller frees it. */
char *distance_quote(const json_t *distance);

/* The name of a role, or NULL for ROLE_NONE. */
const char *role_name(motif_role role);

/* What a canonical spec asks of composing. It owns its arrays. */
typedef struct compose_spec {
    compose_parameters parameters;
    entry_parameters *entries; /* one for each entry of `motif` */
    size_t entry_count;
    orientation_spec *orientations; /* those that `entries` point to */
    pin_spec *pins;
    bool spares_text_a_flip; /* a text's own entry or pin asks for a flip, which it does not get */
} compose_spec;

/* `motifs` is the spec's list of motifs, and `seed` its seed. */
compose_spec compose_spec_make(const json_t *canonical, const json_t *motifs, uint64_t seed);
void compose_spec_clear(compose_spec *self);

#endif
