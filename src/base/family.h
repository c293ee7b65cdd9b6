/* A family is a table of named rows from which a spec chooses one: the shapes, the colour schemes,
 * the orientations and so on. Reading, error messages and the catalog (the API's list of all that a
 * spec may name) all use the table, so one more shape or scheme is one more row.
 *
 * A spec chooses a row by its name alone, or by an object that also sets the row's parameters:
 *
 *     "star"        {"type": "star", "points": 6}
 *
 * The canonical form is always the object. */
#ifndef BASE_FAMILY_H
#define BASE_FAMILY_H

#include "base/field.h"

/* What the rows of every family have in common. Each family has its own struct for a row, whose
 * first member is a choice, so a pointer to a row is also a pointer to its choice. */
typedef struct choice {
    const char *name;
    const char *summary; /* a phrase for the catalog */
    const field *fields; /* the row's parameters, or NULL if it has none */
} choice;

typedef struct family {
    const char *noun; /* what messages call a row, such as "shape" */
    const void *rows;
    size_t count;
    size_t stride; /* bytes from one row to the next */
} family;

/* The initialiser of a family whose rows are the array `table`. */
#define FAMILY(row_noun, table) \
    { .noun = row_noun, .rows = table, .count = G_N_ELEMENTS(table), .stride = sizeof *(table) }

/* Reads a name or an object. `extra_fields`, which may be NULL, are accepted for every row, after
 * its own. `pointer` is the JSON pointer of the value in the spec, for errors. Returns a new
 * reference to the canonical form, or NULL with an error. */
json_t *family_read(const family *self, const json_t *value, const field *extra_fields,
                    const char *pointer, gasket_error *error);

/* The `type` member of an object that has not been read yet, whatever the letter case of its key,
 * or NULL. The object owns it. */
const json_t *family_type(const json_t *object);

/* The row at `index`, which is below `count`. */
const void *family_at(const family *self, size_t index);

/* The row whose name matches `name`, or NULL. Letter case is ignored, and space, hyphen and
 * underscore are alike. `name` may be NULL. */
const void *family_find(const family *self, const char *name);

/* The row that a canonical object's `type` names. */
const void *family_row(const family *self, const json_t *canonical);

/* The rows' names, and then NULL. The caller frees the array, but not the names. */
const char **family_names(const family *self);

/* A new list of {"name","summary","parameters":[...]}, for the catalog. */
json_t *family_describe(const family *self);

#endif
