/* Families: tables of named rows. */
#ifndef BASE_FAMILY_H
#define BASE_FAMILY_H

#include "base/field.h"

/* The first member of each row in a family's table: shapes, colour schemes and so on. */
typedef struct choice {
    const char *name;
    const char *summary;
    const field *fields; /* may be NULL */
} choice;

/* A table of `count` rows, `stride` bytes apart, that each begin with a choice. */
typedef struct family {
    const char *noun; /* for messages: "shape" */
    const void *rows;
    size_t count;
    size_t stride;
} family;

#define FAMILY(noun, table) \
    { noun, table, G_N_ELEMENTS(table), sizeof *(table) }

/* Reads "star" or {"type":"star",...} to the second form. `extra` lists fields that every member of
 * the family takes here, and may be NULL. Returns a new reference, or NULL with an error. */
json_t *family_read(const family *of, const json_t *value, const field *extra, const char *pointer,
                    gasket_error *error);

/* The `type` of an object as it was given, however the key is spelled, or NULL. */
const json_t *family_type(const json_t *object);

/* The row that a canonical value's `type` names. */
const void *family_row(const family *of, const json_t *canonical);

/* Row number `index`. */
const void *family_at(const family *of, size_t index);

/* The rows' names, and then NULL. The caller frees the list alone. */
const char **family_names(const family *of);

/* The row that `name` spells, in any letter case, or NULL. */
const void *family_find(const family *of, const char *name);

/* A new list of {"name","summary","parameters":[...]}, for the catalog. */
json_t *family_describe(const family *of);

#endif
