/* Fields: declarations of what a JSON member may hold, and the reading of one value against them.
 *
 * Reading is tolerant, because people write specs by hand and a URL's query has only strings: a
 * number may come in quotes, and a name in any letter case. The result is the *canonical* form, in
 * which a number is a number and a name has the table's own spelling. Code that is handed canonical
 * JSON needs no checks of its own.
 *
 * A `pointer` parameter is the JSON pointer (RFC 6901) of the value within the spec, such as
 * "/motif/0/points". It is used only to say where an error is.
 *
 * field_table.h reads a whole object by a table of fields, and family.h chooses among tables. The
 * tables also make up the catalog, the API's list of all that a spec may name. */
#ifndef BASE_FIELD_H
#define BASE_FIELD_H

#include "base/error.h"
#include "base/json.h"

enum { FIELD_MAX_NUMBERS = 1000 }; /* in a FIELD_NUMBERS list */

typedef enum field_kind {
    FIELD_NUMBER,  /* from `min` to `max` */
    FIELD_INTEGER, /* from `min` to `max` */
    FIELD_BOOLEAN,
    FIELD_NAME,    /* one of `names` */
    FIELD_TEXT,    /* from `min` to `max` characters, kept as written */
    FIELD_NUMBERS, /* a list of one or more numbers, each from `min` to `max` */
    FIELD_CUSTOM,  /* whatever `read` accepts */
} field_kind;

/* A function that returns a new reference to the canonical form of `value`, or NULL with an error.
 * This is a function type, so `field_reader read_x;` declares a function. */
typedef json_t *field_reader(const json_t *value, const char *pointer, gasket_error *error);

/* One row of a table of fields. A table ends with a row whose name is NULL. */
typedef struct field {
    const char *name;
    field_kind kind;
    const char *summary;      /* a phrase for the catalog and for messages */
    const char *default_json; /* JSON text; with NULL an absent field stays absent */
    bool required;
    double min;               /* may be -INFINITY */
    double max;               /* may be INFINITY */
    bool excludes_min;        /* `min` itself is refused */
    bool excludes_max;        /* `max` itself is refused */
    bool allows_auto;         /* a number that may also be "auto" */
    const char *const *names; /* for FIELD_NAME; ends with NULL */
    field_reader *read;       /* for FIELD_CUSTOM */
    /* Wrong names that people try for this field, with spaces between. They are refused, but the
     * error suggests this field. */
    const char *misnomers;
} field;

/* Reading. Each function returns a new reference to the canonical form, or NULL with an error. */

json_t *field_read(const field *self, const json_t *value, const char *pointer,
                   gasket_error *error);

/* Reads a list of 1 to `max_count` items. A value that is not a list becomes a list of one. */
json_t *field_read_list(const json_t *value, field_reader *read_item, size_t max_count,
                        const char *pointer, gasket_error *error);

/* Turns [x] into x, and returns any other list, or NULL, unchanged. It steals the reference to
 * `list`, and the caller owns the result. */
json_t *field_unwrap_single(json_t *list);

/* Getting the member `name` of a canonical object. */

/* 0 if the member is absent or "auto". */
double field_number(const json_t *canonical, const char *name);

/* NULL if the member is absent. The object owns the text. */
const char *field_text(const json_t *canonical, const char *name);

/* A FIELD_NUMBERS member as an array, which the caller frees. NULL, and a count of 0, if absent. */
double *field_numbers(const json_t *canonical, const char *name, size_t *count);

/* The index in `names` of a FIELD_NAME member, or 0 if it is absent. */
size_t field_index(const json_t *canonical, const char *name, const char *const *names);

/* Whether the member is present and not null. The object need not be canonical. */
bool field_is_given(const json_t *object, const char *name);

/* Parts of error messages. The caller frees each. */

/* `pointer`, which may be NULL, extended by an object's key or by a list's index. */
char *field_pointer(const char *pointer, const char *name);
char *field_item_pointer(const char *pointer, size_t index);

/* A value as a message quotes it, short and on one line: 3, "star", a list, an object. */
char *field_quote(const json_t *value);

#endif
