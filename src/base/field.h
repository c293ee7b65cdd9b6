/* Reading JSON as people write it, by tables of fields.
 *
 * The result is always the canonical form: names in their own spelling, numbers as numbers,
 * defaults filled in, keys in the table's order. Code that takes a canonical value needs no checks
 * of its own. A null is the same as no value. The same tables describe themselves in the catalog.
 */
#ifndef BASE_FIELD_H
#define BASE_FIELD_H

#include "base/error.h"
#include "base/json.h"

enum { FIELD_MAX_NUMBERS = 1000 };

typedef enum field_kind {
    FIELD_NUMBER,  /* from `least` to `most` */
    FIELD_INTEGER, /* from `least` to `most` */
    FIELD_BOOLEAN,
    FIELD_NAME,    /* one of `names` */
    FIELD_TEXT,    /* from `least` to `most` characters, kept as given */
    FIELD_NUMBERS, /* a list of one or more numbers, each from `least` to `most` */
    FIELD_CUSTOM,  /* whatever `read` accepts */
} field_kind;

/* Returns a new reference to the canonical form of `value`, or NULL with an error. */
typedef json_t *field_reader(const json_t *value, const char *pointer, gasket_error *error);

/* A table of these ends with a row whose name is NULL. */
typedef struct field {
    const char *name;
    field_kind kind;
    const char *summary;
    const char *default_json; /* the default, as JSON; with NULL an absent field stays absent */
    bool required;
    double min;
    double max;
    bool excludes_min;        /* `min` itself is refused */
    bool excludes_max;        /* likewise */
    bool allows_auto;         /* a number that may also be "auto" */
    const char *const *names; /* ends with NULL */
    field_reader *read;
    const char *misnomers; /* other words that people try for it, with spaces between */
} field;

/* Reads one value. Returns a new reference, or NULL with an error. */
json_t *field_read(const field *self, const json_t *value, const char *pointer,
                   gasket_error *error);

/* Reads a list of 1 to `most` values, or one value as a list of one. Returns a new reference, or
 * NULL with an error. */
json_t *field_read_list(const json_t *value, field_reader *read, size_t most, const char *pointer,
                        gasket_error *error);

/* Takes over `list`, which may be NULL, and returns it, or its item if it has only one. */
json_t *field_unwrap(json_t *list);

/* Members of a canonical object; 0 or NULL when absent. */
double field_number(const json_t *canonical, const char *name);
const char *field_text(const json_t *canonical, const char *name);

/* A canonical FIELD_NUMBERS member as an array, which the caller frees; NULL when absent. */
double *field_numbers(const json_t *canonical, const char *name, size_t *count);

/* Whether any object has the member, and it is not null. */
bool field_is_given(const json_t *object, const char *name);

/* The position in `names` of a canonical FIELD_NAME member; 0 when absent. */
size_t field_index(const json_t *canonical, const char *name, const char *const *names);

/* The JSON pointer of a member or an item of what `pointer` points to. The caller frees it. */
char *field_pointer(const char *pointer, const char *name);
char *field_pointer_at(const char *pointer, size_t index);

/* A value as a message quotes it: short, and on one line. The caller frees it. */
char *field_quote(const json_t *value);

#endif
