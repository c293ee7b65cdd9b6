/* A spec describes a pattern: its motifs, regions, symmetry, area rule and colours. It is read from
 * JSON and checked, after which it is in canonical form: every name has its one spelling, and the
 * preset and the defaults are filled in. */
#ifndef GASKET_SPEC_H
#define GASKET_SPEC_H

#include "gasket/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gasket_spec gasket_spec;

typedef struct gasket_spec_options {
    gasket_limits limits;
    /* The folder that the paths of {"type":"file"} shapes start from. NULL refuses such shapes. */
    const char *file_root;
} gasket_spec_options;

gasket_spec_options gasket_spec_options_default(void);

/* Reads JSON in UTF-8 or UTF-16, and picks a random seed if it has none. This is quick for any
 * input, and opens no file. */
gasket_spec *gasket_spec_parse(const void *bytes, size_t size, const gasket_spec_options *options,
                               gasket_error *error);

/* The canonical form as JSON, which parses to an equal spec. The spec owns it. */
const char *gasket_spec_json(const gasket_spec *spec);

/* Writes the JSON of one field of the canonical form, such as 1.29 for "c". As with snprintf, at
 * most `size` bytes are written, and the result is the length of the whole text. That is 0 if the
 * spec has no such field. `buffer` may be NULL if `size` is 0. */
size_t gasket_spec_field_json(const gasket_spec *spec, const char *name, char *buffer, size_t size);

/* Whether gasket_spec_parse picked this spec's seed, because the JSON had none. */
bool gasket_spec_has_random_seed(const gasket_spec *spec);

/* Receives a file's path as the spec has it, and the JSON pointer of where it is named. The strings
 * last only for the call. Returns false to stop. */
typedef bool gasket_file_visitor(void *context, const char *path, const char *pointer);

/* Calls `visit` for each file that the spec names. Returns false if `visit` did. */
bool gasket_spec_visit_files(const gasket_spec *spec, gasket_file_visitor *visit, void *context);

void gasket_spec_free(gasket_spec *spec);

/* Lists the fields that any spec may have, such as "motif". Returns NULL after the last. */
const char *gasket_spec_field_name(size_t index);

#ifdef __cplusplus
}
#endif

#endif
