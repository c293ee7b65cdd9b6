/* Reading JSON as people write it, by tables of fields.
 *
 * The result is always the clean form: names in their own spelling, numbers as numbers, defaults
 * filled in, keys in the table's order. Code that takes a clean value needs no checks of its own.
 * The same tables describe themselves in the catalog. */
#ifndef BASE_FIELD_H
#define BASE_FIELD_H

#include "base/error.h"

typedef enum field_kind {
    FIELD_NUMBER,  /* from `least` to `most` */
    FIELD_INTEGER, /* from `least` to `most` */
    FIELD_BOOLEAN,
    FIELD_NAME,    /* one of `names` */
    FIELD_TEXT,    /* from `least` to `most` characters, kept as given */
    FIELD_NUMBERS, /* a list of one or more numbers, each from `least` to `most` */
    FIELD_CUSTOM,  /* whatever `read` accepts */
} field_kind;

/* Returns a new reference to the clean form of `value`, or NULL with an error. */
typedef json_t *field_reader(const json_t *value, const char *pointer, gasket_error *error);

/* A table of these ends with a row whose name is NULL. */
typedef struct field {
    const char *name;
    field_kind kind;
    const char *summary;
    const char *fallback; /* the default, as JSON; with NULL an absent field stays absent */
    bool required;
    double least;
    double most;
    const char *const *names; /* ends with NULL */
    field_reader *read;
} field;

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

/* Reads an object. Returns a new reference, or NULL with an error. */
json_t *fields_read(const json_t *object, const field *fields, const char *pointer,
                    gasket_error *error);

/* Reads "star" or {"type":"star",...} to the second form. `extra` lists fields that every member of
 * the family takes here, and may be NULL. Returns a new reference, or NULL with an error. */
json_t *family_read(const family *of, const json_t *value, const field *extra, const char *pointer,
                    gasket_error *error);

/* The row that a clean value's `type` names. */
const void *family_row(const family *of, const json_t *clean);

/* A new list of {"name","summary","parameters":[...]}, for the catalog. */
json_t *family_describe(const family *of);

/* Members of a clean object; 0 or NULL when absent. */
double field_number(const json_t *clean, const char *name);
const char *field_text(const json_t *clean, const char *name);

#endif
